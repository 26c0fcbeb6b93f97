import { randomToken } from '@/lib/formats/bytes'
import { ENCRYPTIONS, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { toSeconds } from '@/lib/formats/time'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { clientIdOf, REQUEST_OBJECT, STATIC_WALLET } from '@/lib/protocol/openid4vp/request-object'
import { REGISTRATION_FORMAT } from '@/lib/protocol/registration/registration-certificate'
import { requestKeyPurpose } from '../keys'
import type { IntendedUse, RelyingParty } from '../relying-parties/relying-party'
import { type Exchange, exchangeUri } from './exchange'

const JOSE_ALGORITHMS = ['ES256', 'ES384', 'ES512']
const COSE_ALGORITHMS = [-7, -9, -35, -36]

const FORMATS_SUPPORTED = {
  'dc+sd-jwt': { 'sd-jwt_alg_values': JOSE_ALGORITHMS, 'kb-jwt_alg_values': JOSE_ALGORITHMS },
  mso_mdoc: { issuerauth_alg_values: COSE_ALGORITHMS, deviceauth_alg_values: COSE_ALGORITHMS },
}

export type Question = { party: RelyingParty; use: IntendedUse; query: DcqlQuery; expiresAt: Date; now: Date }

/** Signs an OpenID4VP request, with a nonce and an encryption key of its own. */
export async function startExchange(
  exchangeId: string,
  { party, use, query, expiresAt, now }: Question,
): Promise<Exchange> {
  const signer = await certifiedKey(requestKeyPurpose(party.id), now)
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
    response_uri: exchangeUri(exchangeId, 'response'),
    nonce,
    state,
    dcql_query: query,
    client_metadata: {
      jwks: { keys: [key.publicJwk] },
      encrypted_response_enc_values_supported: ENCRYPTIONS,
      vp_formats_supported: FORMATS_SUPPORTED,
    },
    verifier_info: [{ format: REGISTRATION_FORMAT, data: use.certificate }],
  }
  return { requestObject: await signCertifiedJwt(REQUEST_OBJECT, claims, signer), clientId, nonce, state, query, key }
}
