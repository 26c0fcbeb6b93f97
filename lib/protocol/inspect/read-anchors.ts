import { AsnConvert } from '@peculiar/asn1-schema'
import { SubjectPublicKeyInfo } from '@peculiar/asn1-x509'
import { CheckError } from '@/lib/formats/check-error'
import { type Claims, isJsonObject } from '@/lib/formats/credential'
import { type PublicJwk, publicJwkSchema } from '@/lib/formats/jose/jwk'
import { decodeAs, parseAs } from '@/lib/formats/parse'
import { jsonIn, readJsonText } from '@/lib/formats/read-json'
import { decodeText } from '@/lib/formats/text'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { isDer, pemBlocks, readCertificates } from '@/lib/formats/x509/pem'
import { toPublicJwk } from '@/lib/formats/x509/public-key-info'
import type { Anchors } from './expectations'

/** Each is tried on every credential that names no key. */
const MAX_KEYS = 32
const MAX_DEPTH = 8

/** Not any key in the file, which may hold the holder's too. */
const TRUSTED_MEMBER = /^(keys|jwks?|x5c|issuer_jwk)$|(^|_)(anchors?|certs?|certificates?)(_|$)/

const NONE: Anchors = { certificates: [], keys: [] }

export const joinAnchors = (parts: Anchors[]): Anchors => ({
  certificates: parts.flatMap(({ certificates }) => certificates),
  keys: parts.flatMap(({ keys }) => keys),
})

const ofKey = (key?: PublicJwk): Anchors => (key ? { ...NONE, keys: [key] } : NONE)

const ofCertificates = (input: Uint8Array | string): Anchors => ({
  ...NONE,
  certificates: readCertificates(input).map((der) => parseCertificate(der).der),
})

/** Takes the public members only, since published examples print the private part too. */
function ofJwk(jwk: Claims): Anchors {
  const [kty, crv, x, y] = [jwk.kty, jwk.crv, jwk.x, jwk.y].map((part) =>
    typeof part === 'string' ? part.trim() : part,
  )
  // A key set may hold keys of kinds that sign no credential.
  if (kty === 'RSA' || kty === 'OKP' || crv === 'secp256k1') return NONE
  return ofKey(parseAs('JWK', publicJwkSchema, { kty, crv, x, y }))
}

function inText(text: string): Anchors {
  const keys = decodeAs('public key', 'well-formed PEM', () =>
    pemBlocks(text, /PUBLIC\s+KEY/).map((der) => ofKey(toPublicJwk(AsnConvert.parse(der, SubjectPublicKeyInfo)))),
  )
  return joinAnchors(keys.length > 0 && !text.includes('CERTIFICATE') ? keys : [...keys, ofCertificates(text)])
}

function inJson(value: unknown, depth = 0): Anchors {
  if (typeof value === 'string') return inText(value)
  if (depth > MAX_DEPTH) return NONE
  if (Array.isArray(value)) return joinAnchors(value.map((entry) => inJson(entry, depth + 1)))
  if (!isJsonObject(value)) return NONE
  if ('kty' in value) return ofJwk(value)
  const members = Object.entries(value).filter(([name]) => TRUSTED_MEMBER.test(name))
  return joinAnchors(members.map(([, member]) => inJson(member, depth + 1)))
}

/** Certificates in any form, public keys as PEM, JWK or key set, or JSON that holds these. */
export function readAnchors(input: Uint8Array): Anchors {
  if (isDer(input)) return ofCertificates(input)
  const text = decodeText(input)
  const json = jsonIn(text)
  const anchors = json ? inJson(readJsonText(json)) : inText(text)
  if (anchors.certificates.length + anchors.keys.length === 0) {
    throw new CheckError('malformed', 'The input holds no certificate, and no public key on P-256, P-384 or P-521.')
  }
  if (anchors.keys.length > MAX_KEYS) throw new CheckError('malformed', `Give at most ${MAX_KEYS} keys.`)
  return anchors
}
