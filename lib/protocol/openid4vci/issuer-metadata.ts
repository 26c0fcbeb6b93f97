import { z } from 'zod'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import { ifReadable, optionalText, optionalTexts, readableOf } from '../lenient'

export const SIGNED_METADATA = 'openidvci-issuer-metadata+jwt'

/** How a card looks is no reason to refuse it. */
const displaySchema = readableOf(
  z.object({
    name: optionalText,
    locale: optionalText,
    description: optionalText,
    background_color: optionalText,
    text_color: optionalText,
  }),
)

export type Display = z.infer<typeof displaySchema>

const claimDescriptionSchema = z.object({
  path: z.array(z.union([z.string(), z.int(), z.null()])),
  mandatory: ifReadable(z.boolean()),
  display: ifReadable(displaySchema),
})

/** A list that rules a configuration out only by naming nothing but what we cannot do. */
const allowing = (...usable: unknown[]) =>
  ifReadable(z.array(z.unknown())).refine((listed) => !listed?.length || listed.some((one) => usable.includes(one)))

const proofTypeSchema = z.object({
  proof_signing_alg_values_supported: allowing('ES256', -7, -9),
  key_attestations_required: ifReadable(z.object({ key_storage: optionalTexts, user_authentication: optionalTexts })),
})

export type ProofType = z.infer<typeof proofTypeSchema>

const common = {
  scope: optionalText,
  offer_required: ifReadable(z.boolean()),
  // For an mdoc these are COSE numbers, though some issuers write the JOSE names.
  credential_signing_alg_values_supported: allowing('ES256', 'ES384', 'ES512', -7, -9, -35, -51, -36, -52),
  cryptographic_binding_methods_supported: allowing('jwk', 'cose_key'),
  proof_types_supported: z
    .object({ jwt: ifReadable(proofTypeSchema), attestation: ifReadable(proofTypeSchema) })
    .refine(({ jwt, attestation }) => jwt ?? attestation)
    .optional(),
  credential_metadata: ifReadable(
    z.object({ display: ifReadable(displaySchema), claims: ifReadable(readableOf(claimDescriptionSchema)) }),
  ),
}

const configurationSchema = z.union([
  z.object({
    // The older name means an SD-JWT VC only where a `vct` comes with it.
    format: z.enum(['dc+sd-jwt', 'vc+sd-jwt']).transform(() => 'dc+sd-jwt' as const),
    vct: z.string(),
    ...common,
  }),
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

/** What a wallet needs of the metadata. A configuration that it cannot use becomes undefined. */
export const issuerMetadataSchema = z.object({
  credential_issuer: z.string(),
  authorization_servers: optionalTexts,
  credential_endpoint: z.string(),
  nonce_endpoint: optionalText,
  deferred_credential_endpoint: optionalText,
  notification_endpoint: optionalText,
  holder_request_endpoint: optionalText,
  batch_credential_issuance: ifReadable(z.object({ batch_size: z.int().min(2) })),
  credential_request_encryption: ifReadable(
    z.object({ jwks: encryptionKeysSchema, enc_values_supported: readableOf(z.string()) }),
  ),
  credential_response_encryption: ifReadable(
    z.object({ alg_values_supported: readableOf(z.string()), enc_values_supported: readableOf(z.string()) }),
  ),
  display: ifReadable(displaySchema),
  credential_configurations_supported: z.record(z.string(), ifReadable(configurationSchema)),
})

export type IssuerMetadata = z.infer<typeof issuerMetadataSchema>

/** Without batches there is one copy, which looks the same to everyone who is shown it. */
export const issuesLinkableCards = (metadata: IssuerMetadata): boolean => !metadata.batch_credential_issuance
