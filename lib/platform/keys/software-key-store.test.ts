import { createPublicKey, verify } from 'node:crypto'
import { expect, it } from 'vitest'
import { fromBase64Url, sha256, toBase64Url, utf8 } from '@/lib/formats/bytes'
import { damaged } from '@/lib/formats/testing/outcome'
import { softwareKeyStore } from './software-key-store'

const store = softwareKeyStore('a secret of at least thirty-two characters')
const seed = Uint8Array.from({ length: 32 }, (_, index) => index)
const data = utf8('data')

const verifies = (jwk, signature) =>
  verify('sha256', data, { key: createPublicKey({ key: jwk, format: 'jwk' }), dsaEncoding: 'ieee-p1363' }, signature)

// If one of the next two changes, an upgrade loses every issued credential or every stored key.
it('derives the holder keys that existing credentials are bound to', async () => {
  expect((await store.createHolderKeys(seed, 2)).map(({ publicJwk }) => publicJwk.x)).toEqual([
    'xiRVyQyC082SpDcX2Y_V7riZPuLVVla_hbAm4DgOOmA',
    'u6BbGA1S3ssT8BqWcX2gw5CEbSAOIYzNkly-Es9tLNY',
  ])
})

it('opens a key that an existing installation has stored', async () => {
  const reference = fromBase64Url('AAAAAAAAAAAAAAAAmxwJkQ5MpJSz4KDnzQiaKc0G9hkuImE7ttvHZ9myIpEfyYUbBCb6vJhyyxoXOVYT')
  expect(toBase64Url(await store.digest(reference, 'data'))).toBe('ndePo2smwzKDH7KAnQ67Q5gAmsz6675FdjoEWaIUSG8')
})

it("signs a bare hash as its holder key's ES256 signature of the data", async () => {
  const [first, second] = await store.createHolderKeys(seed, 2)
  const signature = await store.signHash(seed, second.locator, sha256(data))
  expect([verifies(first.publicJwk, signature), verifies(second.publicJwk, signature)]).toEqual([false, true])
})

it('signs with a long-term key', async () => {
  const { reference, publicJwk } = await store.createSigningKey()
  expect(verifies(publicJwk, await store.sign(reference, data))).toBe(true)
})

it('opens a sealed value only whole, under its key and in its context', async () => {
  const key = await store.createSealingKey()
  const sealed = await store.seal(key, data, 'here')

  expect(await store.open(key, sealed, 'here')).toEqual(data)
  expect(await store.open(key, sealed, 'there')).toBeUndefined()
  expect(await store.open(await store.createSealingKey(), sealed, 'here')).toBeUndefined()
  for (const bytes of damaged(sealed)) expect(await store.open(key, bytes, 'here')).toBeUndefined()
})

it('uses no key for another use than it was made for', async () => {
  await expect(store.digest(await store.createSealingKey(), 'data')).rejects.toMatchObject({ name: 'ConfigError' })
})

it('names the setting when the secret is another', async () => {
  const reference = await store.createDigestKey()
  await expect(softwareKeyStore('x'.repeat(32)).digest(reference, 'data')).rejects.toThrow('TESSERA_SECRET is not')
})
