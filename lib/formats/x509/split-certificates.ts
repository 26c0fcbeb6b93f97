import type { Bytes } from '../bytes'
import { CheckError } from '../check-error'

type Element = { tag: number; whole: Uint8Array; content: Uint8Array }

const INTEGER = 0x02
const BIT_STRING = 0x03
const SEQUENCE = 0x30

/** Serial number, algorithm, issuer, validity, subject and key. A signing request has fewer. */
const MIN_CERTIFICATE_FIELDS = 6

export const privateKeyError = (): CheckError =>
  new CheckError('malformed', 'The input holds a private key. Keep that secret, and give only the certificate.')

function elementsOf(der: Uint8Array): Element[] {
  const elements: Element[] = []
  for (let rest = der; rest.length > 0; ) {
    const [tag = 0, first = 0] = rest
    const start = first < 0x80 ? 2 : 2 + first - 0x80
    const length = first < 0x80 ? first : rest.subarray(2, start).reduce((sum, byte) => sum * 256 + byte, 0)
    if (start + length > rest.length) throw new RangeError('cut short')
    elements.push({ tag, whole: rest.subarray(0, start + length), content: rest.subarray(start, start + length) })
    rest = rest.subarray(start + length)
  }
  return elements
}

function toCertificate({ tag, whole, content }: Element): Bytes {
  if (tag !== SEQUENCE) throw new TypeError('not a sequence')
  const [body, algorithm, signature] = elementsOf(content)
  // PKCS #1, PKCS #8 and SEC 1 keys all open with a one-byte version.
  if (body?.tag === INTEGER && body.content.length === 1) throw privateKeyError()
  const isSigned = body?.tag === SEQUENCE && algorithm?.tag === SEQUENCE && signature?.tag === BIT_STRING
  if (!isSigned || elementsOf(body.content).length < MIN_CERTIFICATE_FIELDS) throw new TypeError('not a certificate')
  return new Uint8Array(whole)
}

/** Cuts DER into certificates by their outline alone, so that reading a trust list loads no ASN.1 library. */
export function splitCertificates(der: Uint8Array): Bytes[] {
  if (der.length === 0) throw new RangeError('empty')
  return elementsOf(der).map(toCertificate)
}
