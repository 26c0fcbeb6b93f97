import { hexToBytes } from '@noble/hashes/utils.js'
import { type Bytes, fromBase64, toBase64 } from '../bytes'
import { CheckError } from '../check-error'
import { decodeAs } from '../parse'
import { decodeText } from '../text'
import { privateKeyError, splitCertificates } from './split-certificates'

const PEM_START = /BEGIN (?:X509 )?CERTIFICATE-----/g
const PEM_BLOCK = /BEGIN (?:X509 )?CERTIFICATE-----([^-]*)-----END/g

export function toPem(ders: Bytes[], label = 'CERTIFICATE'): string {
  const lines = (der: Bytes) => toBase64(der).replace(/.{1,64}/g, '$&\n')
  return ders.map((der) => `-----BEGIN ${label}-----\n${lines(der)}-----END ${label}-----\n`).join('')
}

/** Hex, base64 or base64url, less what pasting adds: spaces, quotes, colons, and line ends written as `\n`. */
function decodePasted(text: string): Bytes {
  const bare = text.replace(/\\[rn]|[\s"'`‘’“”:]/g, '')
  if (/^[\da-f]+$/i.test(bare)) return new Uint8Array(hexToBytes(bare))
  return fromBase64(bare.replaceAll('-', '+').replaceAll('_', '/'))
}

function readText(text: string): Bytes[] {
  if (text.trim() === '') throw new CheckError('malformed', 'The input is empty; it should hold a certificate.')
  if (/PRIVATE KEY-----|"d"\s*:/.test(text)) throw privateKeyError()
  const blocks = Array.from(text.matchAll(PEM_BLOCK), ([, body = '']) => body)
  if (blocks.length < Array.from(text.matchAll(PEM_START)).length) throw new Error('a block is cut short')
  return (blocks.length > 0 ? blocks : [text]).flatMap((block) => splitCertificates(decodePasted(block)))
}

/** The certificates in a file or in pasted text, in whatever form people bring them. */
export function readCertificates(input: Uint8Array | string): Bytes[] {
  return decodeAs('input', 'a certificate in PEM, DER, base64 or hex form', () => {
    if (typeof input === 'string') return readText(input)
    // A DER sequence starts with the byte of the digit 0, so its length byte tells it from text.
    const isDer = input[0] === 0x30 && ((input[1] ?? 0) > 0x80 || input[2] === 0x02)
    return isDer ? splitCertificates(input) : readText(decodeText(input))
  })
}
