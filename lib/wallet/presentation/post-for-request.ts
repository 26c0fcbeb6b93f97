import { randomToken } from '@/lib/formats/bytes'
import { decryptText, ENCRYPTIONS, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { formBody } from '../http'

const SIGNATURES = ['ES256', 'ES384', 'ES512']

/** Under its older number and its fully specified one. */
const COSE_ES256 = [-7, -9]

/** The same for every Tessera wallet, so that it tells a verifier nothing about this one or its cards. */
const METADATA = {
  response_types_supported: ['vp_token'],
  response_modes_supported: ['direct_post.jwt', 'direct_post'],
  client_id_prefixes_supported: ['x509_hash', 'x509_san_dns'],
  vp_formats_supported: {
    'dc+sd-jwt': { 'sd-jwt_alg_values': SIGNATURES, 'kb-jwt_alg_values': ['ES256'] },
    mso_mdoc: { issuerauth_alg_values: [...COSE_ES256, -35, -51, -36, -52], deviceauth_alg_values: COSE_ES256 },
    webauthn: {},
  },
  request_object_signing_alg_values_supported: SIGNATURES,
  request_object_encryption_alg_values_supported: ['ECDH-ES'],
  request_object_encryption_enc_values_supported: ENCRYPTIONS,
  authorization_encryption_alg_values_supported: ['ECDH-ES'],
  authorization_encryption_enc_values_supported: ENCRYPTIONS,
}

export type RequestPost = { init: RequestInit; walletNonce: string; open(answer: string): Promise<string> }

/** OpenID4VP 1.0, section 5.10. A form with no header of its own, so that a browser sends it without a preflight. */
export async function prepareRequestPost(): Promise<RequestPost> {
  const key = await generateDecryptionKey()
  const walletNonce = randomToken()
  const metadata = JSON.stringify({ ...METADATA, jwks: { keys: [key.publicJwk] } })
  return {
    init: { method: 'POST', body: formBody({ wallet_metadata: metadata, wallet_nonce: walletNonce }) },
    walletNonce,
    // Encrypting is the verifier's choice. A JWE has five parts, a signed request three.
    open: async (answer) => (answer.split('.').length === 5 ? decryptText('request', answer, key) : answer),
  }
}
