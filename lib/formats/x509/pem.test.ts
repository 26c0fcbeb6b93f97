import { generateKeyPairSync, X509Certificate } from 'node:crypto'
import { expect, it } from 'vitest'
import { createTestCa } from '../testing/test-pki'
import { readCertificates, toPem } from './pem'

const { anchor, pem } = await createTestCa()
const second = (await createTestCa('Second')).anchor
const as = (encoding) => Buffer.from(anchor).toString(encoding)
const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })

it('writes PEM as OpenSSL does', () => expect(pem).toBe(new X509Certificate(anchor).toString()))

it.each([
  ['PEM', pem],
  ['PEM with CRLF and a BOM', Buffer.from(`\ufeff${pem.replaceAll('\n', '\r\n')}`)],
  ['UTF-16 with a BOM', Buffer.from(`\ufeff${pem}`, 'utf16le')],
  ['UTF-16 without a BOM', Buffer.from(pem, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${pem}`, 'utf16le').swap16()],
  ['PEM as a JSON string', JSON.stringify(pem)],
  ['PEM on one line among other text', `subject=Test ${pem.replaceAll('\n', ' ')} thanks`],
  ['PEM from a word processor', pem.replaceAll('-----', '—–').replaceAll('\n', '\u200b\u00a0\n')],
  ['PEM in a quoted mail', pem.replace(/^/gm, '> ')],
  ['PEM in base64 once more', btoa(pem)],
  ['DER', anchor],
  ['DER with a line end', Buffer.concat([anchor, Buffer.from('\r\n')])],
  ['quoted base64', ` "${as('base64')}" \n`],
  ['wrapped base64url', as('base64url').replace(/.{40}/g, '$&\r\n  ')],
  ['a file of hex', Buffer.from(as('hex'))],
  [
    'hex with colons',
    as('hex')
      .toUpperCase()
      .replace(/..(?!$)/g, '$&:'),
  ],
])('reads %s', (_, input) => expect(readCertificates(input)).toEqual([anchor]))

const hex = (text) => Buffer.from(text, 'hex')
const sized = (tag, ...parts) => {
  const content = Buffer.concat(parts)
  return Buffer.concat([Buffer.of(tag, 0x82, content.length >> 8, content.length & 0xff), content])
}
const openEnded = (tag, ...parts) => Buffer.concat([Buffer.of(tag, 0x80), ...parts, Buffer.of(0, 0)])

/** As `openssl crl2pkcs7 -nocrl` lays it out. */
function pkcs7(element, ...certificates) {
  const head = hex('0201013100300b06092a864886f70d010701')
  const signedData = element(0x30, head, element(0xa0, ...certificates), hex('3100'))
  return element(0x30, hex('06092a864886f70d010702'), element(0xa0, signedData))
}

it.each([
  ['PKCS #7', pkcs7(sized, anchor, second)],
  ['PKCS #7 without lengths', pkcs7(openEnded, anchor, second)],
  ['PKCS #7 in PEM', toPem([pkcs7(sized, anchor, second)], 'PKCS7')],
  ['PKCS #7 in base64', pkcs7(sized, anchor, second).toString('base64')],
  ['base64 in a list', JSON.stringify([as('base64'), Buffer.from(second).toString('base64')])],
  ['PEM files joined with their marks', Buffer.from(`\ufeff${pem}\ufeff${toPem([second])}`)],
  ['PEM', toPem([anchor, second])],
  ['DER', Buffer.concat([anchor, second])],
])('reads a bundle of %s', (_, input) => expect(readCertificates(input)).toEqual([anchor, second]))

it.each([
  ['an empty string', '', /empty/],
  ['an empty file', new Uint8Array(), /empty/],
  ['prose', 'see attachment', /not a certificate/],
  ['a public key', publicKey.export({ type: 'spki', format: 'der' }), /not a certificate/],
  ['endless blank lines, in good time', `a${'\n'.repeat(200_000)}!`, /not a certificate/],
  ['an empty PKCS #7 bundle', pkcs7(sized), /not a certificate/],
  ['PKCS #7 that is cut short', pkcs7(openEnded, anchor).subarray(0, -8), /not a certificate/],
  ['DER that is cut short', anchor.slice(0, -1), /not a certificate/],
  ['a bundle that is cut short', toPem([anchor, second]).slice(0, -60), /not a certificate/],
  ['a private key beside a certificate', pem + privateKey.export({ type: 'pkcs8', format: 'pem' }), /private key/],
  ['a PKCS #8 key', privateKey.export({ type: 'pkcs8', format: 'der' }), /private key/],
  ['a SEC 1 key', privateKey.export({ type: 'sec1', format: 'der' }), /private key/],
  ['a private JWK', JSON.stringify(privateKey.export({ format: 'jwk' })), /private key/],
])('refuses %s', (_, input, message) => {
  expect(() => readCertificates(input)).toThrow(
    expect.objectContaining({ code: 'malformed', message: expect.stringMatching(message) }),
  )
})
