import { type Bytes, isSameBytes } from '../bytes'
import { CheckError } from '../check-error'

type Element = { tag: number; whole: Uint8Array; content: Uint8Array }

const INTEGER = 0x02
const BIT_STRING = 0x03
const SEQUENCE = 0x30
const FIRST_OPTIONAL = 0xa0
const OPEN_ENDED = 0x80
/** The identifier 1.2.840.113549.1.7.2. */
const SIGNED_DATA = Uint8Array.of(0x06, 0x09, 0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 0x01, 0x07, 0x02)
/** What an editor or `echo` appends to a file. */
const LINE_END = [0x0a, 0x0d]

/** Serial number, algorithm, issuer, validity, subject and key. A signing request has fewer. */
const MIN_CERTIFICATE_FIELDS = 6

export const privateKeyError = (): CheckError =>
  new CheckError('malformed', 'The input holds a private key. Keep that secret, and give only the certificate.')

function elementAt(der: Uint8Array): Element {
  const [tag = 0, first = 0] = der
  if (first === OPEN_ENDED) {
    // Windows and Java write PKCS #7 so: the content runs up to two zero bytes.
    let end = 2
    while (der[end] !== 0) end += elementAt(der.subarray(end)).whole.length
    return { tag, whole: der.subarray(0, end + 2), content: der.subarray(2, end) }
  }
  const start = first < 0x80 ? 2 : 2 + first - 0x80
  const length = first < 0x80 ? first : der.subarray(2, start).reduce((sum, byte) => sum * 256 + byte, 0)
  if (start + length > der.length) throw new RangeError('cut short')
  return { tag, whole: der.subarray(0, start + length), content: der.subarray(start, start + length) }
}

function elementsOf(der: Uint8Array): Element[] {
  const elements: Element[] = []
  for (let rest = der; !rest.every((byte) => LINE_END.includes(byte)); ) {
    const element = elementAt(rest)
    elements.push(element)
    rest = rest.subarray(element.whole.length)
  }
  return elements
}

/** The certificates of a PKCS #7 bundle, or else the element itself. */
function unbundle(element: Element): Element[] {
  const [type, wrapper] = elementsOf(element.content)
  if (!type || !wrapper || !isSameBytes(type.whole, SIGNED_DATA)) return [element]
  const certificates = elementsOf(elementAt(wrapper.content).content).find(({ tag }) => tag === FIRST_OPTIONAL)
  return certificates ? elementsOf(certificates.content) : []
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
  const certificates = elementsOf(der).flatMap(unbundle).map(toCertificate)
  if (certificates.length === 0) throw new RangeError('empty')
  return certificates
}
