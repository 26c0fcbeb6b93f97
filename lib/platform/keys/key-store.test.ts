import { createPublicKey, diffieHellman, generateKeyPairSync, verify } from 'node:crypto'
import { afterAll, describe, expect, it } from 'vitest'
import { createSoftHsm } from '@/e2e/support/softhsm'
import { tokenStores } from '@/e2e/support/token-store'
import { randomBytes, sha256, utf8 } from '@/lib/formats/bytes'
import { damaged } from '@/lib/formats/testing/outcome'
import { softwareKeyStore } from './software-key-store'

const hsm = createSoftHsm()
const openTokenStore = await tokenStores()
const tokens = [openTokenStore(hsm), openTokenStore(hsm)]
afterAll(() => Promise.all(tokens.map(({ close }) => close())).then(hsm.remove))

const secret = 'a secret of at least thirty-two characters'
const data = utf8('data')

const verifies = (jwk, signature, signed = data) =>
  verify('sha256', signed, { key: createPublicKey({ key: jwk, format: 'jwk' }), dsaEncoding: 'ieee-p1363' }, signature)

describe.each([
  ['software', softwareKeyStore(secret), softwareKeyStore(secret)],
  ['pkcs11', tokens[0].store, tokens[1].store],
])('the %s key store', (_, store, otherNode) => {
  const holderKeys = async (seed, count) => store.createHolderKeys(seed, count, await store.createWrappingKey?.())

  it('signs with a long-term key, and with no other', async () => {
    const [key, other] = [await store.createSigningKey(), await store.createSigningKey()]
    const signature = await store.sign(key.reference, data)
    expect([verifies(key.publicJwk, signature), verifies(other.publicJwk, signature)]).toEqual([true, false])
  })

  it('gives each of many signatures that start together to its own caller', async () => {
    const { reference, publicJwk } = await store.createSigningKey()
    const messages = Array.from({ length: 100 }, (_, index) => utf8(`message ${index}`))
    const signatures = await Promise.all(messages.map((message) => store.sign(reference, message)))
    expect(signatures.filter((signature, index) => verifies(publicJwk, signature, messages[index]))).toHaveLength(100)
  })

  it('agrees on the secret that the other side computes', async () => {
    const reference = await store.createAgreementKey()
    const publicKey = createPublicKey({ key: await store.agreementPublicKey(reference), format: 'jwk' })
    // Enough that some secret is likely to begin with a zero byte.
    for (let round = 0; round < 600; round++) {
      const peer = generateKeyPairSync('ec', { namedCurve: 'P-256' })
      const expected = new Uint8Array(diffieHellman({ privateKey: peer.privateKey, publicKey }))
      if (round > 0 && expected[0] !== 0) continue
      expect(await store.agree(reference, peer.publicKey.export({ format: 'jwk' }))).toEqual(expected)
    }
  })

  it('opens a sealed value only whole, under its key and in its context', async () => {
    const key = await store.createSealingKey()
    const sealed = await store.seal(key, data, 'here')

    expect(await store.open(key, sealed, 'here')).toEqual(data)
    expect(await store.open(key, sealed, 'there')).toBeUndefined()
    expect(await store.open(await store.createSealingKey(), sealed, 'here')).toBeUndefined()
    for (const bytes of damaged(sealed)) expect(await store.open(key, bytes, 'here')).toBeUndefined()
  })

  it.each([0, 1, 600_000])('seals %d bytes, and never twice alike', async (length) => {
    const [key, plaintext] = [await store.createSealingKey(), Buffer.alloc(length, 'tessera')]
    const sealed = await store.seal(key, plaintext, '')
    expect(plaintext.equals(await store.open(key, sealed, ''))).toBe(true)
    expect(Buffer.compare(sealed, await store.seal(key, plaintext, ''))).not.toBe(0)
  })

  it('makes digests that depend on the key and the data alone', async () => {
    const [key, other] = [await store.createDigestKey(), await store.createDigestKey()]
    const digest = await store.digest(key, '')
    expect(digest).toHaveLength(32)
    expect(await store.digest(key, '')).toEqual(digest)
    expect(await store.digest(key, 'data')).not.toEqual(digest)
    expect(await store.digest(other, '')).not.toEqual(digest)
  })

  it('uses no key for another use than it was made for', async () => {
    await expect(store.digest(await store.createSealingKey(), 'data')).rejects.toThrow()
    await expect(store.seal(await store.createDigestKey(), data, '')).rejects.toThrow()
    await expect(store.sign(await store.createAgreementKey(), data)).rejects.toThrow()
  })

  it("signs a bare hash as its holder key's ES256 signature of the data", async () => {
    const seed = randomBytes(32)
    const [first, second] = await holderKeys(seed, 2)
    const signature = await store.signHash(seed, second.locator, sha256(data))
    expect([verifies(first.publicJwk, signature), verifies(second.publicJwk, signature)]).toEqual([false, true])
    expect(await store.holderPublicKey(seed, second.locator)).toEqual(second.publicJwk)
  })

  it('has no holder key without its seed', async () => {
    const [{ locator, publicJwk }] = await holderKeys(randomBytes(32), 1)
    const signing = store.signHash(randomBytes(32), locator, sha256(data))
    expect(
      await signing.then(
        (signature) => verifies(publicJwk, signature),
        () => false,
      ),
    ).toBe(false)
  })

  it('lets a node that is already running use the keys of another', async () => {
    await otherNode.probe()
    const seed = randomBytes(32)
    const [key, sealing, [holder]] = [
      await store.createSigningKey(),
      await store.createSealingKey(),
      await holderKeys(seed, 1),
    ]
    expect(verifies(key.publicJwk, await otherNode.sign(key.reference, data))).toBe(true)
    expect(await otherNode.open(sealing, await store.seal(sealing, data, ''), '')).toEqual(data)
    expect(verifies(holder.publicJwk, await otherNode.signHash(seed, holder.locator, sha256(data)))).toBe(true)
  })
})
