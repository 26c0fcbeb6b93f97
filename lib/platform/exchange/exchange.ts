import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { type DecryptionKey, ENCRYPTIONS, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { toSeconds } from '@/lib/formats/time'
import { type DcqlQuery, dcqlQuerySchema } from '@/lib/protocol/dcql/query'
import { clientIdOf, REQUEST_OBJECT, STATIC_WALLET } from '@/lib/protocol/openid4vp/request-object'
import { REGISTRATION_FORMAT } from '@/lib/protocol/registration/registration-certificate'
import { certifiedKey } from '../keys/signing-key'

// Asking a wallet for a presentation. The verifier does it, and so does the issuer.

/** What must be remembered between the question and the answer. */
export const exchangeSchema = z.object({
  requestObject: z.string(),
  clientId: z.string(),
  responseUri: z.string(),
  nonce: z.string(),
  state: z.string(),
  query: dcqlQuerySchema,
  key: z.custom<DecryptionKey>((value) => typeof value === 'object'),
})

export type Exchange = z.infer<typeof exchangeSchema>

const JOSE_ALGORITHMS = ['ES256', 'ES384', 'ES512']
const COSE_ALGORITHMS = [-7, -9, -35, -36]

const FORMATS_SUPPORTED = {
  'dc+sd-jwt': { 'sd-jwt_alg_values': JOSE_ALGORITHMS, 'kb-jwt_alg_values': JOSE_ALGORITHMS },
  mso_mdoc: { issuerauth_alg_values: COSE_ALGORITHMS, deviceauth_alg_values: COSE_ALGORITHMS },
}

export type Question = {
  keyPurpose: string
  registration: string | undefined
  query: DcqlQuery
  responseUri: string
  expiresAt: Date
  now: Date
}

/** Signs an OpenID4VP request, with a nonce and an encryption key of its own. */
export async function startExchange({
  keyPurpose,
  registration,
  query,
  responseUri,
  expiresAt,
  now,
}: Question): Promise<Exchange> {
  const signer = await certifiedKey(keyPurpose, now)
  const key = await generateDecryptionKey()
  const clientId = clientIdOf(signer.chain[0] as Uint8Array)
  const nonce = randomToken()
  const state = randomToken(16)

  const claims = {
    aud: STATIC_WALLET,
    iat: toSeconds(now),
    exp: toSeconds(expiresAt),
    client_id: clientId,
    response_type: 'vp_token',
    response_mode: 'direct_post.jwt',
    response_uri: responseUri,
    nonce,
    state,
    dcql_query: query,
    client_metadata: {
      jwks: { keys: [key.publicJwk] },
      encrypted_response_enc_values_supported: ENCRYPTIONS,
      vp_formats_supported: FORMATS_SUPPORTED,
    },
    verifier_info: registration ? [{ format: REGISTRATION_FORMAT, data: registration }] : undefined,
  }
  return {
    requestObject: await signCertifiedJwt(REQUEST_OBJECT, claims, signer),
    clientId,
    responseUri,
    nonce,
    state,
    query,
    key,
  }
}

export const requestLink = ({ clientId }: Exchange, requestUri: string): string =>
  `openid4vp://?${new URLSearchParams({ client_id: clientId, request_uri: requestUri })}`

export const requestObjectResponse = ({ requestObject }: Exchange): Response =>
  new Response(requestObject, { headers: { 'content-type': `application/${REQUEST_OBJECT}` } })
