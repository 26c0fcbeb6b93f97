import { z } from 'zod'
import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { verifyCertifiedJwt } from '@/lib/formats/jose/verify-certified-jwt'
import { parseAs } from '@/lib/formats/parse'
import { chainFault } from '@/lib/formats/x509/chain-fault'
import type { CertifiedPath } from '@/lib/formats/x509/validate-chain'
import { dcqlQuerySchema } from '../dcql/query'
import { encryptionKeysSchema } from '../openid4vci/issuer-metadata'
import { checkClientId, domainIn } from './client-id'

export const REQUEST_OBJECT = 'oauth-authz-req+jwt'

/** The audience of a request to a wallet that the verifier has not discovered. */
export const STATIC_WALLET = 'https://self-issued.me/v2'

export { clientIdOf } from './client-id'

const unreserved = z.string().regex(/^[\w.~-]+$/, 'must be unreserved characters')

export const requestSchema = z.object({
  client_id: z.string(),
  response_type: z.literal('vp_token'),
  response_mode: z.enum(['direct_post.jwt', 'direct_post']),
  response_uri: z.string(),
  redirect_uri: z.never('must not come with response_uri').optional(),
  exp: z.number().optional(),
  nonce: unreserved,
  state: unreserved.optional(),
  dcql_query: dcqlQuerySchema,
  client_metadata: z
    .object({
      jwks: encryptionKeysSchema.catch([]),
      encrypted_response_enc_values_supported: z.array(z.string()).default(['A128GCM']),
    })
    .prefault({ jwks: { keys: [] } }),
  verifier_info: z.array(z.object({ format: z.string(), data: z.unknown() })).optional(),
  // Our own addition, so another verifier's use of the name is no fault.
  entity_id: z.string().max(2048).optional().catch(undefined),
  // Read apart, since a fault in it has an error code of its own.
  transaction_data: z.unknown().optional(),
})

export type PresentationRequest = z.infer<typeof requestSchema>

export type SignedRequest = {
  /** From the access certificate to its anchor. */
  path: CertifiedPath
  /** The one of the certificate's names that the client id is, if any. */
  domain: string | undefined
  /** Apart, so that the wallet can say who sent a request that it cannot serve. */
  parse(): PresentationRequest
  /** The parameters of a request that asks in Presentation Exchange, which `parse` does not read. */
  draft: Record<string, unknown> | undefined
}

/** Establishes who is asking: the signature, the chain, and that `client_id` is that certificate's. */
export async function verifyRequestObject(
  jwt: string,
  expected: { clientId: string; walletNonce?: string; anchors: Bytes[]; now: Date },
): Promise<SignedRequest> {
  const unverified = decodeJwt('request', jwt).payload
  const isDraft = 'presentation_definition' in unverified || 'presentation_definition_uri' in unverified
  const { payload, path } = await verifyCertifiedJwt(jwt, {
    what: 'request',
    // The early drafts, and so Annex B, did not ask for a type.
    typ: isDraft ? [REQUEST_OBJECT, 'JWT'] : REQUEST_OBJECT,
    typMayBeAbsent: isDraft,
    schema: z.looseObject({ client_id: z.string() }),
    anchors: expected.anchors,
    now: expected.now,
  })
  if (payload.client_id !== expected.clientId) {
    throw new CheckError('untrusted_chain', 'The link and the request name different clients.', {
      chainFault: chainFault('other_name', path),
    })
  }
  // Until draft 22 the prefix was a parameter of its own.
  const prefix = isDraft && typeof payload.client_id_scheme === 'string' ? `${payload.client_id_scheme}:` : ''
  const clientId = prefix + payload.client_id
  checkClientId(clientId, payload.response_uri, path)
  if (expected.walletNonce !== undefined && payload.wallet_nonce !== expected.walletNonce) {
    throw new CheckError('wrong_nonce', 'The request does not hold the wallet_nonce that this wallet sent.')
  }
  return {
    path,
    domain: domainIn(clientId),
    parse: () => parseAs('request', requestSchema, payload),
    draft: isDraft ? payload : undefined,
  }
}
