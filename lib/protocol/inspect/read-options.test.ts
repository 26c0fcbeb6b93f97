import { createPublicKey } from 'node:crypto'
import { expect, it } from 'vitest'
import { toBase64 } from '@/lib/formats/bytes'
import { createTestCa, createTestSigner } from '@/lib/formats/testing/test-pki'
import { readAnchors } from './read-anchors'
import { readTime } from './read-time'
import { readTranscript } from './read-transcript'
import { bytesOf } from './testing/samples'

const { anchor, pem, signer } = await createTestCa()
const key = signer.publicJwk
const holderKey = (await createTestSigner()).publicJwk
const keyPem = createPublicKey({ key, format: 'jwk' }).export({ type: 'spki', format: 'pem' })

it.each([
  ['PEM', pem, [anchor], []],
  ['DER', anchor, [anchor], []],
  ['an x5c list', { x5c: [toBase64(anchor)] }, [anchor], []],
  ['a JWK', { ...key, crv: ' P-256 ', kid: '1' }, [], [key]],
  ['a JWK with its private part', { ...key, d: 'AAAA' }, [], [key]],
  ['a JWK in UTF-16', Buffer.from(`\ufeff${JSON.stringify(key)}\r\n`, 'utf16le'), [], [key]],
  ["an issuer's metadata", { issuer: 'https://a.example', jwks: { keys: [{ kty: 'RSA' }, key] } }, [], [key]],
  [
    "JSON that has the holder's key too",
    { issuer_jwk: key, holder_jwk: holderKey, cnf: { jwk: holderKey } },
    [],
    [key],
  ],
  ['a public key in PEM', keyPem, [], [key]],
  ['a key and a certificate', keyPem + pem, [anchor], [key]],
])('takes trust anchors from %s', (_, input, certificates, keys) => {
  expect(readAnchors(bytesOf(input))).toEqual({ certificates, keys })
})

it.each([
  ['', /empty/],
  [{ kty: 'RSA' }, /no public key on P-256/],
  [{ ...key, y: undefined }, /JWK is malformed \(y:/],
  [Array(33).fill(key), /at most 32/],
])('refuses trust anchors that are of no use (%#)', (input, message) => {
  expect(() => readAnchors(bytesOf(input))).toThrow(message)
})

it.each([
  '2026-01-31',
  ' "2026-01-31T00:00:00.000Z" ',
  '2026-01-31 00:00',
  '2026-01-31T01:00:00+01:00',
  '2026-01-30T18:30:00-0530',
  '1769817600',
  '1769817600000',
])('reads the time %s', (text) => expect(readTime(text)).toEqual(new Date('2026-01-31T00:00:00Z')))

it.each(['', '01/02/2026', '2026-02-30', '20260131', '2026-01-31T25:00', 'soon'])('does not guess at "%s"', (text) => {
  expect(() => readTime(text)).toThrow(/Write the time as/)
})

it.each(['83f6f6f6', ' "0x83 F6 f6\r\nf6" ', 'g_b29g', 'g/b29g==', Uint8Array.of(0x83, 0xf6, 0xf6, 0xf6)])(
  'reads the transcript %j',
  (input) => expect(readTranscript(input)).toEqual(Uint8Array.of(0x83, 0xf6, 0xf6, 0xf6)),
)
