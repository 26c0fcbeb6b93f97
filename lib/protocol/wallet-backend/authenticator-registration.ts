import { z } from 'zod'
import { type Bytes, sha256 } from '@/lib/formats/bytes'
import { type PublicJwk, thumbprint } from '@/lib/formats/jose/jwk'

/** WebAuthn's registration JSON without extension results, which can hold key material. */
export const registrationSchema = z.object({
  id: z.base64url(),
  rawId: z.base64url(),
  type: z.literal('public-key'),
  authenticatorAttachment: z.string().optional(),
  response: z.object({ clientDataJSON: z.base64url(), attestationObject: z.base64url() }),
})

export type Registration = z.infer<typeof registrationSchema>

/** Binds the platform authenticator's registration to one backend session and one device key. */
export const registrationChallenge = (sessionId: string, deviceKey: PublicJwk): Bytes =>
  sha256(`tessera activation v1.${sessionId}.${thumbprint(deviceKey)}`)
