import { z } from 'zod'
import { ENCRYPTIONS } from '@/lib/formats/jose/jwe'
import { CREDENTIAL_STATES } from '../credential-lifecycle'
import { encryptionKeySchema } from './issuer-metadata'

/** The proofs and the encryption parameters have error codes of their own, so each has its own schema. */
export const credentialRequestSchema = z
  .object({
    credential_configuration_id: z.string().optional(),
    credential_identifier: z.string().optional(),
    proofs: z.unknown().optional(),
    credential_response_encryption: z.unknown().optional(),
  })
  .refine(
    (request) => (request.credential_configuration_id === undefined) !== (request.credential_identifier === undefined),
    'Send either credential_configuration_id or credential_identifier',
  )

export type CredentialRequest = z.infer<typeof credentialRequestSchema>

export const keyProofsSchema = z.union(
  [z.strictObject({ jwt: z.array(z.string()).min(1) }), z.strictObject({ attestation: z.tuple([z.string()]) })],
  'proofs must hold either jwt, a list of proofs, or attestation, a list of one key attestation',
)

export type KeyProofs = z.infer<typeof keyProofsSchema>

export const responseEncryptionSchema = z.object({
  jwk: encryptionKeySchema,
  enc: z.enum(ENCRYPTIONS),
  zip: z.never('compression is not supported').optional(),
})

export type ResponseEncryption = z.infer<typeof responseEncryptionSchema>

export const deferredRequestSchema = z.object({
  transaction_id: z.string(),
  credential_response_encryption: z.unknown().optional(),
})

export const credentialResponseSchema = z.union([
  z.object({
    credentials: z.array(z.object({ credential: z.string() })).min(1),
    notification_id: z.string().optional(),
  }),
  z.object({ transaction_id: z.string(), interval: z.number().positive().optional() }),
])

export type CredentialResponse = z.infer<typeof credentialResponseSchema>

export const notificationSchema = z.object({
  notification_id: z.string(),
  event: z.enum(['credential_accepted', 'credential_failure', 'credential_deleted']),
  event_description: z.string().optional(),
})

/** Ours: OpenID4VCI gives a holder no way to ask for a suspension or a revocation. */
export const holderRequestSchema = z.object({ request: z.enum(['suspend', 'resume', 'revoke']) })

export const holderAnswerSchema = z.object({
  state: z.enum(CREDENTIAL_STATES),
  suspended_by: z.array(z.enum(['holder', 'source'])),
})

export const nonceResponseSchema = z.object({ c_nonce: z.string() })

export const challengeResponseSchema = z.object({ attestation_challenge: z.string() })
