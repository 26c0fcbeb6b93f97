import { Disclosure, SDJWTException, unpackObj } from '@sd-jwt/core'
import { fromBase64Url, fromUtf8, toBase64Url, utf8 } from '../bytes'
import { CheckError } from '../check-error'
import type { Claims } from '../credential'
import { digestNamed } from '../digest'
import { decodeJwt } from '../jose/decode-jwt'
import { decodeAs } from '../parse'

export type SdJwtParts = { jwt: string; encodedDisclosures: string[]; keyBindingJwt?: string }

export type DecodedSdJwt = SdJwtParts & {
  header: Record<string, unknown>
  /** As signed, with digests in place of what is selectively disclosable. */
  signedPayload: Claims
  /** With the disclosures put in and the other digests taken out. */
  payload: Claims
  /** By digest, in the order received. */
  disclosures: Map<string, Disclosure>
  /** The base64url digest of a text, under the token's `_sd_alg`. */
  digestOf(text: string): string
}

const MAX_DISCLOSURES = 2048
const MAX_DEPTH = 32

const isTooDeep = (value: unknown, depth = 0): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (depth > MAX_DEPTH || Object.values(value).some((member) => isTooDeep(member, depth + 1)))

export function splitSdJwt(token: string): SdJwtParts {
  const [jwt, ...encodedDisclosures] = typeof token === 'string' ? token.split('~') : []
  const last = encodedDisclosures.pop()
  if (!jwt || last === undefined || encodedDisclosures.length > MAX_DISCLOSURES) {
    throw new CheckError('malformed', 'The credential is not a well-formed SD-JWT.')
  }
  return { jwt, encodedDisclosures, keyBindingJwt: last || undefined }
}

function putInDisclosures(signedPayload: Claims, disclosures: Map<string, Disclosure>): Claims {
  const { _sd_alg, ...payload } = signedPayload
  // Without a prototype, so that a digest such as "constructor" finds nothing.
  const byDigest: Record<string, Disclosure> = Object.assign(Object.create(null), Object.fromEntries(disclosures))
  try {
    return unpackObj(payload, byDigest).unpackedObj as Claims
  } catch (error) {
    const reason = error instanceof SDJWTException ? ` (${error.message})` : ''
    throw new CheckError('invalid_digest', `The disclosures do not fit the credential's digests${reason}.`)
  }
}

/** The processing of RFC 9901, section 7.1, without the signature and time checks. */
export function decodeSdJwt(token: string): DecodedSdJwt {
  const parts = splitSdJwt(token)
  const { header, payload } = decodeJwt('credential', parts.jwt)
  const signedPayload = payload as Claims
  const digest = digestNamed('_sd_alg' in signedPayload ? signedPayload._sd_alg : 'sha-256')
  const digestOf = (text: string) => toBase64Url(digest(utf8(text)))

  const disclosures = new Map<string, Disclosure>()
  for (const encoded of parts.encodedDisclosures) {
    const id = digestOf(encoded)
    if (disclosures.has(id)) throw new CheckError('invalid_digest', 'A disclosure was sent twice.')
    const read = () => Disclosure.fromArray(JSON.parse(fromUtf8(fromBase64Url(encoded))), { digest: id, encoded })
    disclosures.set(id, decodeAs('disclosure', 'a salt with a permitted name and a value', read))
  }
  const processed = putInDisclosures(signedPayload, disclosures)
  if (isTooDeep(processed)) throw new CheckError('malformed', 'A value in the credential is nested too deeply.')
  return { ...parts, header, signedPayload, payload: processed, disclosures, digestOf }
}
