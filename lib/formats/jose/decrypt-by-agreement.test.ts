import { createPublicKey, diffieHellman, generateKeyPairSync } from 'node:crypto'
import { expect, it, vi } from 'vitest'
import { decryptJsonByAgreement } from './decrypt-by-agreement'
import { ENCRYPTIONS, encryptJson } from './jwe'

const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
const publicJwk = { ...publicKey.export({ format: 'jwk' }), kid: 'ours' }
const agree = async (key) => diffieHellman({ privateKey, publicKey: createPublicKey({ key, format: 'jwk' }) })
const open = (jwe, key = { agree }) => decryptJsonByAgreement('request', jwe, async () => key)

const jwe = await encryptJson({ a: 1 }, publicJwk, 'A128GCM')
const parts = jwe.split('.')
const header = JSON.parse(Buffer.from(parts[0], 'base64url'))
const withPart = (index, text) => parts.with(index, text).join('.')
const withHeader = (change) => withPart(0, Buffer.from(JSON.stringify({ ...header, ...change })).toString('base64url'))

it.each(ENCRYPTIONS)('opens what jose encrypts with %s, with or without party information', async (enc) => {
  for (const parties of [undefined, { apu: 'Alice', apv: 'Bob' }]) {
    expect(await open(await encryptJson({ a: 'ä' }, publicJwk, enc, parties))).toEqual({ a: 'ä' })
  }
})

it.each([
  ['a changed header', withHeader({ typ: 'other' })],
  ['a changed ciphertext', withPart(3, 'AAAAAAAAAA')],
  ['a changed tag', withPart(4, 'A'.repeat(22))],
])('refuses %s', (_, changed) => expect(open(changed)).rejects.toMatchObject({ code: 'malformed' }))

it.each([
  ['a point that is not on the curve', withHeader({ epk: { ...header.epk, y: header.epk.x } })],
  [
    'another curve',
    withHeader({ epk: generateKeyPairSync('ec', { namedCurve: 'P-384' }).publicKey.export({ format: 'jwk' }) }),
  ],
  ['no ephemeral key', withHeader({ epk: undefined })],
  ['a critical header', withHeader({ crit: ['x'], x: 1 })],
  ['compression', withHeader({ zip: 'DEF' })],
  ['another algorithm', withHeader({ alg: 'ECDH-ES+A128KW' })],
  ['an encrypted key', withPart(1, 'AAAA')],
  ['a short tag', withPart(4, parts[4].slice(0, 16))],
  ['no JWE', 'a.b'],
])('refuses %s without using the key', async (_, changed) => {
  const key = { agree: vi.fn(agree) }
  await expect(open(changed, key)).rejects.toMatchObject({ code: 'malformed' })
  expect(key.agree).not.toHaveBeenCalled()
})

it("does not blame the message for the key store's failure", async () => {
  const away = new Error('away')
  await expect(open(jwe, { agree: () => Promise.reject(away) })).rejects.toBe(away)
})
