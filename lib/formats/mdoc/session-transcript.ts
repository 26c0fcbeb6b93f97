import { type Bytes, fromBase64Url, sha256 } from '../bytes'
import { encodeCbor } from '../cose/cbor'
import { type PublicJwk, thumbprint } from '../jose/jwk'

type Request = { nonce: string; encryptionKey?: PublicJwk }

const transcript = (handover: unknown[]): Bytes => encodeCbor([null, null, handover])

const hashOf = (...members: unknown[]): Bytes => sha256(encodeCbor(members))

const keyThumbprint = (key?: PublicJwk): Bytes | null => (key ? fromBase64Url(thumbprint(key)) : null)

/** OpenID4VP 1.0, appendix B.2.6.1. The client id includes its prefix. */
export function redirectTranscript(request: Request & { clientId: string; responseUri: string }): Bytes {
  const { clientId, nonce, encryptionKey, responseUri } = request
  return transcript(['OpenID4VPHandover', hashOf(clientId, nonce, keyThumbprint(encryptionKey), responseUri)])
}

/** OpenID4VP 1.0, appendix B.2.6.2. The origin has no `origin:` prefix. */
export function dcApiTranscript({ origin, nonce, encryptionKey }: Request & { origin: string }): Bytes {
  return transcript(['OpenID4VPDCAPIHandover', hashOf(origin, nonce, keyThumbprint(encryptionKey))])
}

/** ISO 18013-7, annex B. */
export function annexBTranscript(request: {
  clientId: string
  responseUri: string
  nonce: string
  mdocGeneratedNonce: string
}): Bytes {
  const { clientId, responseUri, nonce, mdocGeneratedNonce } = request
  return transcript([hashOf(clientId, mdocGeneratedNonce), hashOf(responseUri, mdocGeneratedNonce), nonce])
}

/** For an answer that is posted. Only one to a Presentation Definition has an `mdocGeneratedNonce`. */
export function postedTranscript(
  request: Request & { clientId: string; responseUri: string; mdocGeneratedNonce?: string },
): Bytes {
  const { mdocGeneratedNonce } = request
  return mdocGeneratedNonce === undefined
    ? redirectTranscript(request)
    : annexBTranscript({ ...request, mdocGeneratedNonce })
}
