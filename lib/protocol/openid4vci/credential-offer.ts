import { z } from 'zod'
import { ifReadable, optionalText } from '../lenient'

export const PRE_AUTHORIZED_CODE = 'urn:ietf:params:oauth:grant-type:pre-authorized_code'

export const txCodeHintSchema = z.object({
  input_mode: ifReadable(z.enum(['numeric', 'text'])),
  length: ifReadable(z.int().min(1).max(200)),
  description: ifReadable(z.string().max(300)),
})

export type TxCodeHint = z.infer<typeof txCodeHintSchema>

export const credentialOfferSchema = z.object({
  credential_issuer: z.string(),
  credential_configuration_ids: z.array(z.string()).min(1),
  grants: z
    .looseObject({
      authorization_code: z.object({ issuer_state: optionalText, authorization_server: optionalText }).optional(),
      [PRE_AUTHORIZED_CODE]: z
        .object({
          'pre-authorized_code': z.string(),
          tx_code: ifReadable(txCodeHintSchema),
          authorization_server: optionalText,
        })
        .optional(),
    })
    .optional(),
})

export type CredentialOffer = z.infer<typeof credentialOfferSchema>

export const offerLink = (parameter: { credential_offer: string } | { credential_offer_uri: string }): string =>
  `openid-credential-offer://?${Object.entries(parameter).map(([name, value]) => `${name}=${encodeURIComponent(value)}`)}`
