import { z } from 'zod'

export const credentialOfferSchema = z.object({
  credential_issuer: z.string(),
  credential_configuration_ids: z.array(z.string()).min(1),
  grants: z
    .looseObject({ authorization_code: z.object({ issuer_state: z.string().optional() }).optional() })
    .optional(),
})

export type CredentialOffer = z.infer<typeof credentialOfferSchema>
