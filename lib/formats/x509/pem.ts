import { type Bytes, toBase64 } from '../bytes'
import { CheckError } from '../check-error'
import { decodeAs } from '../parse'
import { decodePasted } from '../pasted'
import { decodeText } from '../text'
import { privateKeyError, splitCertificates } from './split-certificates'

const CERTIFICATE_LABELS = /(?:X509\s+)?CERTIFICATE|PKCS7|CMS|PKCS\s#7\sSIGNED\sDATA/

export function toPem(ders: Bytes[], label = 'CERTIFICATE'): string {
  const lines = (der: Bytes) => toBase64(der).replace(/.{1,64}/g, '$&\n')
  return ders.map((der) => `-----BEGIN ${label}-----\n${lines(der)}-----END ${label}-----\n`).join('')
}

/** The content of each block with such a label. Word processors turn hyphens into dashes. */
export function pemBlocks(text: string, label: RegExp): Bytes[] {
  const [, ...blocks] = text.split(new RegExp(`BEGIN\\s+(?:${label.source})\\s*[-–—]+`))
  return blocks.map((block) => {
    const end = block.search(/[-–—]{1,5}\s?END\s/)
    const content = end < 0 ? undefined : decodePasted(block.slice(0, end))
    if (!content) throw new RangeError('a block is cut short or damaged')
    return content
  })
}

// A DER sequence starts with the byte of the digit 0, so its length byte tells it from text.
export const isDer = (bytes: Uint8Array): boolean => bytes[0] === 0x30 && ((bytes[1] ?? 0) >= 0x80 || bytes[2] === 0x02)

function readText(text: string, mayBeWrapped = true): Bytes[] {
  if (text.trim() === '') throw new CheckError('malformed', 'The input is empty; it should hold a certificate.')
  if (/PRIVATE\s+KEY\s*[-–—]|"d"\s*:/.test(text)) throw privateKeyError()
  const blocks = pemBlocks(text, CERTIFICATE_LABELS)
  if (blocks.length > 0) return blocks.flatMap(splitCertificates)
  // Several without armour, as in an `x5c` list. Each starts with the same bytes, and has its own padding.
  const parts = text.replace(/[[\]]/g, '').split(/(?:,|\n\n|=\n)[\s"']{0,64}(?=MII)/)
  return parts.flatMap((part) => {
    const bytes = decodePasted(part) ?? new Uint8Array()
    // Secret stores put PEM into base64 once more.
    const isWrapped = mayBeWrapped && bytes.length > 0 && !isDer(bytes)
    return isWrapped ? readText(decodeText(bytes), false) : splitCertificates(bytes)
  })
}

/** The certificates in a file or in pasted text, in whatever form people bring them. */
export function readCertificates(input: Uint8Array | string): Bytes[] {
  return decodeAs('input', 'a certificate in PEM, DER, PKCS #7, base64 or hex form', () => {
    if (typeof input === 'string') return readText(input)
    return isDer(input) ? splitCertificates(input) : readText(decodeText(input))
  })
}
