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
  ['DER', anchor],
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

it.each([
  ['PEM', toPem([anchor, second])],
  ['DER', Buffer.concat([anchor, second])],
])('reads a bundle of %s', (_, input) => expect(readCertificates(input)).toEqual([anchor, second]))

it.each([
  ['an empty string', '', /empty/],
  ['an empty file', new Uint8Array(), /empty/],
  ['prose', 'see attachment', /not a certificate/],
  ['a public key', publicKey.export({ type: 'spki', format: 'der' }), /not a certificate/],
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
