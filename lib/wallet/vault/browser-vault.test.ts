import 'fake-indexeddb/auto'
import { IDBFactory } from 'fake-indexeddb'
import { openDB } from 'idb'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { randomBytes } from '@/lib/formats/bytes'
import { activateWallet } from '../activation/activate-wallet'
import { createVault, openVault } from './browser-vault'
import { importAesKey } from './encryption'
import { readHeader, VAULT_FORMAT, withStorage } from './storage'
import { collection } from './vault'
import { eraseVault, onVaultErased, vaultPresence } from './vault-presence'

const key = await importAesKey(randomBytes(32))
const protection = { method: 'passkey', credentialId: randomBytes(16), key }
const card = (id, value, collection = 'cards') => ({ collection, id, value })
const create = (records = [card('a', 'Mustermann')]) => createVault(protection, key, records)
const stored = () => withStorage((storage) => storage.getAll('records'))
const store = (record) => withStorage((storage) => storage.put('records', record))
const refused = (work, code) => expect(work).rejects.toMatchObject({ code })

/** As a full disk would, for one record. */
function failToStore(id) {
  const { put } = IDBObjectStore.prototype
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (record) {
    const request = put.call(this, record)
    if (record.id === id) request.addEventListener('success', () => this.transaction.abort())
    return request
  })
}

beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()))
afterEach(() => void vi.restoreAllMocks())

it('gives another tab what was written, by collection', async () => {
  const vault = await create()
  await vault.write(card('b', { n: 1 }), card('a', undefined), card('c', 2, 'cards-old'))
  const otherTab = openVault((await readHeader()).vaultId, key)
  expect([await otherTab.list('cards'), await otherTab.get('cards', 'a')]).toEqual([[{ n: 1 }], undefined])
})

it('stores records encrypted, each with its own IV and the format version', async () => {
  await create([card('a', 'Mustermann'), card('b', 'Mustermann')])
  const [a, b] = await stored()
  expect(Object.keys(a).sort()).toEqual(['ciphertext', 'collection', 'format', 'id', 'iv'])
  expect(Buffer.from(a.ciphertext).includes('Mustermann')).toBe(false)
  expect(a.iv).not.toEqual(b.iv)
})

it.each([
  ['another id', { id: 'b' }],
  ['another collection', { collection: 'log' }],
  ['an earlier format', { format: 0 }],
])('refuses a record that was moved to %s', async (_, move) => {
  const vault = await create()
  const moved = { ...(await stored())[0], ...move }
  await store(moved)
  await refused(vault.get(moved.collection, moved.id), 'vault_damaged')
})

it('reads nothing under another key', async () => {
  await create()
  const vault = openVault((await readHeader()).vaultId, await importAesKey(randomBytes(32)))
  await refused(vault.list('cards'), 'vault_damaged')
})

it('refuses a record of an unknown shape', async () => {
  await refused(collection('cards', z.object({ id: z.string() })).get(await create(), 'a'), 'vault_damaged')
})

it('refuses a record in a newer format', async () => {
  const vault = await create()
  await store({ ...(await stored())[0], format: VAULT_FORMAT + 1 })
  await refused(vault.get('cards', 'a'), 'vault_too_new')
})

it('refuses a header in a newer format', async () => {
  await withStorage((storage) => storage.put('header', { format: VAULT_FORMAT + 1 }, 'vault'))
  await refused(vaultPresence(), 'vault_too_new')
})

it('refuses a database that a later release has upgraded', async () => {
  const upgraded = await openDB('tessera', 1000)
  upgraded.close()
  await refused(vaultPresence(), 'vault_too_new')
})

it('neither reads nor writes once locked', async () => {
  const vault = await create()
  vault.lock()
  await refused(vault.get('cards', 'a'), 'wallet_locked')
  await refused(vault.list('cards'), 'wallet_locked')
  await refused(vault.write(card('a', undefined)), 'wallet_locked')
})

it('tells other tabs of a change and of erasure', async () => {
  const vault = await create()
  const heard = []
  const stops = [vault.onChange(() => heard.push('changed')), onVaultErased(() => heard.push('erased'))]
  await vault.write(card('b', 1))
  await eraseVault()
  await expect.poll(() => heard.toSorted()).toEqual(['changed', 'erased'])
  for (const stop of stops) stop()
})

it('writes nothing after another tab has erased it, also into the next wallet', async () => {
  const vault = await create()
  await eraseVault()
  await refused(vault.write(card('b', 1)), 'wallet_locked')
  await create([])
  await refused(vault.write(card('b', 1)), 'wallet_locked')
  expect(await stored()).toEqual([])
})

it('keeps one whole wallet when two tabs activate at once', async () => {
  const results = await Promise.allSettled([create([card('a', 1)]), create([card('b', 2)])])
  expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(['already_activated'])
  expect(await stored()).toHaveLength(1)
})

it('leaves no wallet when one of its first records cannot be stored', async () => {
  failToStore('b')
  await refused(create([card('a', 1), card('b', 2)]), 'storage_failed')
  expect([await vaultPresence(), await stored()]).toEqual([undefined, []])
})

it('leaves no wallet when the provider cannot be reached', async () => {
  vi.spyOn(globalThis, 'fetch').mockRejectedValue(new TypeError('fetch failed'))
  const choice = { pin: '482916', passphrase: 'a long enough passphrase' }
  await refused(activateWallet({ provider: 'https://provider.example' }, choice), 'offline')
  expect(await vaultPresence()).toBeUndefined()
})

it('makes all changes of a write or none', async () => {
  const vault = await create()
  failToStore('c')
  await refused(vault.write(card('a', undefined), card('b', 1), card('c', 2)), 'storage_failed')
  expect(await vault.list('cards')).toEqual(['Mustermann'])
})
