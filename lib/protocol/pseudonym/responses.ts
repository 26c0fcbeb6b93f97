import { z } from 'zod'
import { credentialIdSchema, userHandleSchema } from './ceremony'

// WebAuthn's RegistrationResponseJSON and AuthenticationResponseJSON, as they stand in `vp_token`.

const encoded = z.base64url().max(32_768)

const common = {
  id: credentialIdSchema,
  rawId: credentialIdSchema,
  type: z.literal('public-key'),
  clientExtensionResults: z.object({ keyAssociation: z.string().max(32_768).optional() }),
}

export const registrationResponseSchema = z.object({
  ...common,
  response: z.object({ clientDataJSON: encoded, attestationObject: encoded }),
})

export const authenticationResponseSchema = z.object({
  ...common,
  response: z.object({
    clientDataJSON: encoded,
    authenticatorData: encoded,
    signature: encoded,
    userHandle: userHandleSchema,
  }),
})

export const ceremonyResponseSchema = z.union([registrationResponseSchema, authenticationResponseSchema])

export type RegistrationResponse = z.infer<typeof registrationResponseSchema>
export type AuthenticationResponse = z.infer<typeof authenticationResponseSchema>
export type CeremonyResponse = z.infer<typeof ceremonyResponseSchema>

/** A further member of the client data. It ties the ceremony to one OpenID4VP request, as a key binding proof is. */
export const requestBindingSchema = z.object({ openid4vp: z.object({ aud: z.string(), nonce: z.string() }) })

export type RequestBinding = z.infer<typeof requestBindingSchema>['openid4vp']
