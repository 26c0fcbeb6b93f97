import { z } from 'zod'
import { ENCRYPTIONS } from '@/lib/formats/jose/jwe'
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

export const credentialResponseSchema = z.object({ credentials: z.array(z.object({ credential: z.string() })).min(1) })

export const nonceResponseSchema = z.object({ c_nonce: z.string() })

export const challengeResponseSchema = z.object({ attestation_challenge: z.string() })
