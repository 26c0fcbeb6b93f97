import 'fake-indexeddb/auto'
import { IDBFactory } from 'fake-indexeddb'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { randomBytes } from '@/lib/formats/bytes'
import { createVault } from './browser-vault'
import { importAesKey } from './encryption'
import { readHeader, withStorage } from './storage'

const key = await importAesKey(randomBytes(32))
const protection = { method: 'passkey', credentialId: randomBytes(16) }

const record = (collection, id = 'a') => ({ collection, id, value: { id } })
const places = async () =>
  (await withStorage((storage) => storage.getAllKeys('records'))).map((place) => place.join('/'))

let vault

beforeEach(async () => {
  vi.stubGlobal('indexedDB', new IDBFactory())
  vault = await createVault(
    protection,
    key,
    ['cards', 'instance', 'log', 'log-like'].map((name) => record(name)),
  )
})

afterEach(() => void vi.restoreAllMocks())

test('keepOnly leaves the named collections and its own changes', async () => {
  await vault.keepOnly(['log'], record('instance'), record('log', 'b'))
  expect(await places()).toEqual(['instance/a', 'log/a', 'log/b'])
  expect(await vault.get('instance', 'a')).toEqual({ id: 'a' })
})

test('keepOnly deletes nothing when its changes cannot be written', async () => {
  const before = await places()
  const put = IDBObjectStore.prototype.put
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...values) {
    const request = put.apply(this, values)
    request.addEventListener('success', () => this.transaction.abort())
    return request
  })
  await expect(vault.keepOnly(['log'], record('revocation'))).rejects.toMatchObject({ code: 'storage_failed' })
  expect(await places()).toEqual(before)
})

test('a replacement leaves none of the old records, and the old vault can write no more', async () => {
  await createVault(protection, key, [record('log', 'b')], (await readHeader()).vaultId)
  await expect(vault.keepOnly([], record('cards'))).rejects.toMatchObject({ code: 'wallet_locked' })
  expect(await places()).toEqual(['log/b'])
})

test('a vault gives way only to a replacement that names it', async () => {
  const before = await places()
  await expect(createVault(protection, key, [], 'another vault')).rejects.toMatchObject({ code: 'already_activated' })
  expect(await places()).toEqual(before)
})
