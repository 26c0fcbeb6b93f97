import { createPublicKey, verify } from 'node:crypto'
import { expect, it } from 'vitest'
import { derivePinKey } from './derive-pin-key'

const salt = Uint8Array.from({ length: 32 }, (_, index) => index)
const KNOWN_X = 'yEGWIb0NpVHFCYT2MZeWqD4Cb5sC2CCoITMtddnhzAg'

// If this changes, the right PIN of every existing wallet becomes a wrong one.
it('derives the key that existing wallets registered', async () => {
  expect((await derivePinKey(salt, '482916')).publicJwk.x).toBe(KNOWN_X)
})

it.each([
  ['PIN', salt, '482917'],
  ['salt', new Uint8Array(32), '482916'],
])('derives another key from another %s', async (_, otherSalt, pin) => {
  expect((await derivePinKey(otherSalt, pin)).publicJwk.x).not.toBe(KNOWN_X)
})

it('signs with ES256', async () => {
  const { publicJwk, sign } = await derivePinKey(salt, '482916')
  const key = { key: createPublicKey({ key: publicJwk, format: 'jwk' }), dsaEncoding: 'ieee-p1363' }
  expect(verify('sha256', salt, key, await sign(salt))).toBe(true)
})
