import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { createSoftHsm } from '@/e2e/support/softhsm'
import { KEPT_INSIDE, objectsIn, tokenStores } from '@/e2e/support/token-store'
import { randomBytes, sha256, utf8 } from '@/lib/formats/bytes'
import { readPkcs11Settings } from './settings'

const openTokenStore = await tokenStores()
const data = utf8('data')
const UNAVAILABLE = { status: 503, code: 'temporarily_unavailable' }

function onNewToken(settings = {}) {
  const hsm = createSoftHsm()
  const opened = openTokenStore(hsm, settings)
  onTestFinished(() => opened.close().then(hsm.remove))
  return { hsm, ...opened }
}

const soon = (attempt) => vi.waitFor(attempt, { timeout: 25_000, interval: 100 })

describe('the token', () => {
  it('keeps every long-term key to itself, for one use, and no holder key', async () => {
    const { hsm, store } = onNewToken()
    for (const kind of ['Signing', 'Agreement', 'Sealing', 'Digest']) await store[`create${kind}Key`]()
    const seed = randomBytes(32)
    const [{ locator }] = await store.createHolderKeys(seed, 3, await store.createWrappingKey())
    await store.signHash(seed, locator, sha256(data))

    expect((await objectsIn(hsm)).sort((a, b) => a.label.localeCompare(b.label))).toMatchObject([
      { label: 'tessera agreement', abilities: ['DERIVE'], ...KEPT_INSIDE },
      { label: 'tessera digest', abilities: ['SIGN'], ...KEPT_INSIDE },
      { label: 'tessera sealing', abilities: ['ENCRYPT', 'DECRYPT'], ...KEPT_INSIDE },
      { label: 'tessera signing', abilities: ['SIGN'], ...KEPT_INSIDE },
      { label: 'tessera wrapping', abilities: ['WRAP', 'UNWRAP'], ...KEPT_INSIDE },
    ])
  })

  it('is needed for a holder key, even by one who has the seed and the locator', async () => {
    const { store } = onNewToken()
    const [seed, wrappingKey] = [randomBytes(32), await store.createWrappingKey()]
    const [{ locator }] = await store.createHolderKeys(seed, 1, wrappingKey)
    await store.destroy(wrappingKey)
    await store.destroy(wrappingKey)
    await expect(store.signHash(seed, locator, sha256(data))).rejects.toMatchObject({
      cause: { message: expect.stringContaining('lacks a key') },
    })
  })
})

describe('the session pool', () => {
  it('keeps its sessions through a burst and through forged values, and opens no more than it may', async () => {
    const { store, failures, sessionPids } = onNewToken({ TESSERA_PKCS11_SESSIONS: '2' })
    const key = await store.createSealingKey()
    const opened = await Promise.all(Array.from({ length: 300 }, () => store.open(key, randomBytes(40), '')))
    expect(new Set(opened)).toEqual(new Set([undefined]))
    expect(sessionPids()).toHaveLength(2)
    expect(failures).toEqual([])
  })

  it('answers every call with 503 while the token is away, and recovers by itself', async () => {
    const { hsm, store } = onNewToken()
    const [signing, digest, sealing] = [
      await store.createSigningKey(),
      await store.createDigestKey(),
      await store.createSealingKey(),
    ]
    const [seed, wrappingKey] = [randomBytes(32), await store.createWrappingKey()]
    const [{ locator }] = await store.createHolderKeys(seed, 1, wrappingKey)
    const sealed = await store.seal(sealing, data, '')
    const calls = [
      () => store.open(sealing, sealed, ''),
      () => store.probe(),
      () => store.sign(signing.reference, data),
      () => store.digest(digest, 'data'),
      () => store.signHash(seed, locator, sha256(data)),
      () => store.createHolderKeys(seed, 1, wrappingKey),
      () => store.destroy(randomBytes(16)),
    ]

    // Each call in turn is the first to meet the outage, on a session that has served it before.
    for (const call of calls) {
      await soon(call)
      hsm.cutOff()
      await expect(call()).rejects.toMatchObject(UNAVAILABLE)
      hsm.bringBack()
    }
    expect(await soon(calls[0])).toEqual(data)
  }, 90_000)

  it('gives the right result or none while the token comes and goes under load', async () => {
    const { hsm, store } = onNewToken()
    const [digestKey, sealingKey] = [await store.createDigestKey(), await store.createSealingKey()]
    const [digest, sealed] = [await store.digest(digestKey, 'PIN'), await store.seal(sealingKey, data, '')]
    const counts = { right: 0, wrong: 0, unavailable: 0 }
    let isOver = false
    async function keepAsking(call, expected) {
      while (!isOver) {
        const result = await call().catch((error) => sleep(10, error))
        if (result?.status === 503) counts.unavailable++
        else counts[String(result) === String(expected) ? 'right' : 'wrong']++
      }
    }
    const load = [
      keepAsking(() => store.digest(digestKey, 'PIN'), digest),
      keepAsking(() => store.open(sealingKey, sealed, ''), data),
    ]
    async function until(outcome) {
      const before = counts[outcome]
      await soon(() => expect(counts[outcome]).toBeGreaterThan(before + 5))
    }
    try {
      for (let round = 0; round < 3; round++) {
        hsm.cutOff()
        await until('unavailable')
        hsm.bringBack()
        await until('right')
      }
    } finally {
      isOver = true
      await Promise.all(load)
    }
    expect(counts.wrong).toBe(0)
  }, 90_000)

  it('times out on a module that hangs, keeps the event loop turning, and replaces the session', async () => {
    const { store, sessionPids } = onNewToken({ TESSERA_PKCS11_SESSIONS: '1', TESSERA_PKCS11_TIMEOUT_SECONDS: '1' })
    await soon(store.probe)
    const [hung] = sessionPids()
    process.kill(hung, 'SIGSTOP')

    const calls = Promise.allSettled([store.probe(), store.probe()])
    expect(await Promise.race([calls, sleep(10, 'a timer ran')])).toBe('a timer ran')
    const timedOut = { reason: { ...UNAVAILABLE, cause: { message: expect.stringContaining('did not answer') } } }
    expect(await calls).toMatchObject([timedOut, timedOut])
    await soon(store.probe)
    await soon(() => expect(sessionPids()).not.toContain(hung))
  })

  it('carries a call over a module that has crashed', async () => {
    const { store, sessionPids, failures } = onNewToken()
    const key = await store.createDigestKey()
    const digest = await store.digest(key, 'data')
    process.kill(sessionPids()[0], 'SIGKILL')
    expect(await store.digest(key, 'data')).toEqual(digest)
    expect(failures).toMatchObject([{ reason: 'ended' }])
  })

  it('offers a refused PIN to the token only once', async () => {
    const { store, failures } = onNewToken({ TESSERA_PKCS11_PIN: 'a wrong PIN', TESSERA_PKCS11_SESSIONS: '4' })
    const refused = { reason: { ...UNAVAILABLE, cause: { message: expect.stringContaining('TESSERA_PKCS11_PIN') } } }
    expect(await Promise.allSettled([store.probe(), store.probe()])).toMatchObject([refused, refused])

    const later = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 3_600_000)
    onTestFinished(() => later.mockRestore())
    expect(await Promise.allSettled([store.probe()])).toMatchObject([refused])
    expect(failures).toHaveLength(1)
  })

  it.each(['TESSERA_PKCS11_MODULE', 'TESSERA_PKCS11_TOKEN'])('names %s if it is wrong or missing', async (name) => {
    const { hsm, store } = onNewToken({ [name]: '/nothing' })
    await expect(store.probe()).rejects.toMatchObject({ cause: { message: expect.stringContaining(name) } })
    expect(() => readPkcs11Settings({ ...hsm.env, [name]: '' })).toThrow(`${name} must be set.`)
  })
})
