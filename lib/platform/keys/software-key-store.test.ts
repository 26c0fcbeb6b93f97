import { expect, it } from 'vitest'
import { fromBase64Url, toBase64Url } from '@/lib/formats/bytes'
import { softwareKeyStore } from './software-key-store'

const store = softwareKeyStore('a secret of at least thirty-two characters')
const seed = Uint8Array.from({ length: 32 }, (_, index) => index)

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

it('names the setting when the secret is another', async () => {
  const reference = await store.createDigestKey()
  await expect(softwareKeyStore('x'.repeat(32)).digest(reference, 'data')).rejects.toThrow('TESSERA_SECRET is not')
})
