import { CompactEncrypt, decodeProtectedHeader, importJWK } from 'jose'
import { expect, it } from 'vitest'
import { utf8 } from '../bytes'
import { outcome } from '../testing/outcome'
import { hasVectors, readVector } from '../testing/vectors'
import { decryptJson, decryptText, ENCRYPTIONS, encryptJson, encryptText, generateDecryptionKey } from './jwe'
import { thumbprint } from './jwk'

const key = await generateDecryptionKey()
const other = await generateDecryptionKey()

it.each(ENCRYPTIONS)('decrypts %s with a key that was stored as JSON', async (enc) => {
  const jwe = await encryptJson({ name: 'Łęcka' }, key.publicJwk, enc)
  expect(decodeProtectedHeader(jwe)).toMatchObject({ alg: 'ECDH-ES', enc, kid: thumbprint(key.publicJwk) })
  expect(await decryptJson('response', jwe, JSON.parse(JSON.stringify(key)))).toEqual({ name: 'Łęcka' })
})

it('refuses to encrypt to a point off the curve', async () => {
  expect(await outcome(encryptJson({}, { ...key.publicJwk, y: other.publicJwk.y }, 'A128GCM'))).toBe('malformed')
})

it('refuses a message for another key', async () => {
  expect(await outcome(decryptJson('response', await encryptJson({}, other.publicJwk, 'A128GCM'), key))).toBe(
    'malformed',
  )
})

it.each([
  ['key wrapping', { alg: 'ECDH-ES+A128KW' }, '{}'],
  ['another cipher', { enc: 'A128CBC-HS256' }, '{}'],
  ['compression', { zip: 'DEF' }, '{}'],
  ['content that is not JSON', {}, 'text'],
])('refuses %s', async (_, header, content) => {
  const jwe = await new CompactEncrypt(utf8(content))
    .setProtectedHeader({ alg: 'ECDH-ES', enc: 'A128GCM', ...header })
    .encrypt(await importJWK(key.publicJwk))
  expect(await outcome(decryptJson('response', jwe, key))).toBe('malformed')
})

it.each(['', 'a.b.c.d.e', 'e30....'])('refuses %j', async (jwe) => {
  expect(await outcome(decryptJson('response', jwe, key))).toBe('malformed')
})

it.skipIf(!hasVectors)('decrypts the example of OpenID4VP', async () => {
  const { response, private_jwk, expected_payload } = readVector('openid4vp/encrypted-response.json')
  expect(await decryptJson('response', response, { privateJwk: private_jwk })).toEqual(expected_payload)
})

it('carries a nested JWT as it is, and says so in the header', async () => {
  const jwe = await encryptText('a.b.c', key.publicJwk, 'A128GCM', { cty: 'JWT' })
  expect(decodeProtectedHeader(jwe).cty).toBe('JWT')
  expect(await decryptText('request', jwe, key)).toBe('a.b.c')
})
