import { z } from 'zod'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'

export const SIGNED_METADATA = 'openidvci-issuer-metadata+jwt'

const displaySchema = z.array(
  z.object({
    name: z.string().optional(),
    locale: z.string().optional(),
    description: z.string().optional(),
    background_color: z.string().optional(),
    text_color: z.string().optional(),
  }),
)

export type Display = z.infer<typeof displaySchema>

const claimDescriptionSchema = z.object({
  path: z.array(z.union([z.string(), z.int(), z.null()])),
  mandatory: z.boolean().optional(),
  display: displaySchema.optional(),
})

const common = {
  scope: z.string().optional(),
  offer_required: z.boolean().optional().catch(undefined),
  proof_types_supported: z.record(z.string(), z.object({})).optional(),
  // How a card looks is no reason to refuse it.
  credential_metadata: z
    .object({ display: displaySchema.optional(), claims: z.array(claimDescriptionSchema).optional() })
    .optional()
    .catch(undefined),
}

const configurationSchema = z.discriminatedUnion('format', [
  z.object({ format: z.literal('dc+sd-jwt'), vct: z.string(), ...common }),
  z.object({ format: z.literal('mso_mdoc'), doctype: z.string(), ...common }),
])

export type CredentialConfiguration = z.infer<typeof configurationSchema>

export const typeOf = (configuration: CredentialConfiguration): string =>
  configuration.format === 'dc+sd-jwt' ? configuration.vct : configuration.doctype

export const encryptionKeySchema = z.intersection(
  publicJwkSchema,
  z.object({ kid: z.string().max(200).optional(), alg: z.literal('ECDH-ES'), use: z.literal('enc').optional() }),
)

export type EncryptionKey = z.infer<typeof encryptionKeySchema>

/** A key set, of which only the keys that we can encrypt to are kept. */
export const encryptionKeysSchema = z
  .object({ keys: z.array(encryptionKeySchema.optional().catch(undefined)) })
  .transform(({ keys }) => keys.filter((key) => key !== undefined))

/** What a wallet needs of the metadata. A configuration in a format that it does not know becomes undefined. */
export const issuerMetadataSchema = z.object({
  credential_issuer: z.string(),
  authorization_servers: z.array(z.string()).optional(),
  credential_endpoint: z.string(),
  nonce_endpoint: z.string().optional(),
  deferred_credential_endpoint: z.string().optional(),
  notification_endpoint: z.string().optional(),
  holder_request_endpoint: z.string().optional(),
  batch_credential_issuance: z.object({ batch_size: z.int().min(1) }).optional(),
  credential_request_encryption: z
    .object({ jwks: encryptionKeysSchema, enc_values_supported: z.array(z.string()) })
    .optional(),
  credential_response_encryption: z
    .object({ alg_values_supported: z.array(z.string()), enc_values_supported: z.array(z.string()) })
    .optional(),
  display: displaySchema.optional().catch(undefined),
  credential_configurations_supported: z.record(z.string(), configurationSchema.optional().catch(undefined)),
})

export type IssuerMetadata = z.infer<typeof issuerMetadataSchema>
