import { z } from 'zod'
import { optionalText, optionalTexts } from '../lenient'

/** What a wallet needs of RFC 8414 metadata. A server for pre-authorized codes alone has no authorization endpoint. */
export const serverMetadataSchema = z.object({
  issuer: z.string(),
  token_endpoint: z.string(),
  authorization_endpoint: optionalText,
  pushed_authorization_request_endpoint: optionalText,
  challenge_endpoint: optionalText,
  grant_types_supported: optionalTexts,
  code_challenge_methods_supported: optionalTexts,
  token_endpoint_auth_methods_supported: optionalTexts,
  dpop_signing_alg_values_supported: optionalTexts,
})

export type ServerMetadata = z.infer<typeof serverMetadataSchema>

export const takesDpop = (server: ServerMetadata): boolean =>
  server.dpop_signing_alg_values_supported?.includes('ES256') ?? false

export const takesWalletAttestation = (server: ServerMetadata): boolean =>
  server.challenge_endpoint !== undefined ||
  (server.token_endpoint_auth_methods_supported?.includes('attest_jwt_client_auth') ?? false)
