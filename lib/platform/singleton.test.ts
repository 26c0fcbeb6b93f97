import { afterEach, expect, it, vi } from 'vitest'

const REGISTRY = Symbol.for('tessera.singletons')

afterEach(() => {
  delete globalThis[REGISTRY]
  vi.unstubAllEnvs()
})

/** As another bundle of the same process would. */
async function loadAnew() {
  vi.resetModules()
  const modules = [
    import('./database/client'),
    import('./keys/key-ring'),
    import('./cache'),
    import('./status/look-up-status'),
    import('./status/publish-status-list'),
    import('./trust/trust-anchors'),
  ]
  return Object.assign({}, ...(await Promise.all(modules)))
}

it('loading the modules opens no pool, key store or cache, and reads no setting', async () => {
  await loadAnew()
  expect([...(globalThis[REGISTRY]?.keys() ?? [])]).toEqual([])
})

it('two bundles share one database pool, one key store and one cache', async () => {
  vi.stubEnv('TESSERA_SECRET', 'a'.repeat(43))
  const [first, second] = [await loadAnew(), await loadAnew()]
  expect(second.database).not.toBe(first.database)
  expect(second.database('platform') === first.database('platform')).toBe(true)
  expect(second.keyStore()).toBe(first.keyStore())
  await first.processCache('shared', 60).get('a', async () => 1)
  expect(await second.processCache('shared', 60).get('a', async () => 2)).toBe(1)
})
