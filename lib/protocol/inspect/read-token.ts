import { type Bytes, utf8 } from '@/lib/formats/bytes'
import { decodePasted, withoutPadding } from '@/lib/formats/pasted'
import { decodeText } from '@/lib/formats/text'

export type Token = { sdJwt: string } | { cbor: Bytes } | { problem: string }

const JWT_START = /^e[\w-]+\.[\w-]+\.[\w-]*/
const JWE = /^e[\w-]+(\.[\w-]*){4}$/
const ISSUER_AUTH = utf8('issuerAuth')

/** A map, an array of documents, or a tag. No text starts with such a byte, but for a byte order mark. */
export const isCbor = ([first = 0]: Uint8Array): boolean => (first >= 0x80 && first <= 0xbf) || first === 0xd8

/** Tells the format by the outline alone, so that a damaged token is still taken for what it is. */
export function readToken(text: string, mayBeWrapped = true): Token {
  const bare = withoutPadding(text).replace(/%7E/gi, '~')
  if (bare === '') return { problem: 'The input is empty; it should hold a credential or a presentation.' }
  if (JWE.test(bare)) return { problem: 'The input is encrypted (a JWE). Decrypt it, and inspect what it holds.' }
  if (JWT_START.test(bare)) return { sdJwt: bare }
  const bytes = decodePasted(text)
  if (bytes && isCbor(bytes)) return { cbor: bytes }
  if (bytes && mayBeWrapped) {
    const inner = readToken(decodeText(bytes), false)
    if (!('problem' in inner)) return inner
  }
  return { problem: 'The input is neither an SD-JWT nor an mdoc in CBOR, hex, base64 or base64url.' }
}

/** For a text that might be anything, such as an access token or a certificate. */
export function isCredential(token: Token): boolean {
  if ('sdJwt' in token) return token.sdJwt.includes('~')
  return (
    'cbor' in token && token.cbor.some((_, at, all) => ISSUER_AUTH.every((byte, index) => all[at + index] === byte))
  )
}
