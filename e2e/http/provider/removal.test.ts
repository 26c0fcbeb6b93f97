import 'fake-indexeddb/auto'
import { IDBFactory } from 'fake-indexeddb'
import { beforeAll, beforeEach, expect, test, vi } from 'vitest'
import { randomBytes } from '@/lib/formats/bytes'
import { removeWallet } from '@/lib/wallet/lifecycle/remove-wallet'
import { instances, loadInstance } from '@/lib/wallet/provider/instance'
import { createVault } from '@/lib/wallet/vault/browser-vault'
import { importAesKey } from '@/lib/wallet/vault/encryption'
import { withStorage } from '@/lib/wallet/vault/storage'
import { WalletError } from '@/lib/wallet/wallet-error'
import { activateNodeWallet } from '../../support/node-wallet'
import { sharedServer } from '../../support/shared-server'
import { newAccount } from '../portal/accounts'
import { answering, answerLost, neverSent } from './node-wallets'
import { rowOf, statusesOf } from './wallets'

const server = sharedServer()
let account
let instance
let wallet

beforeAll(async () => {
  account = await newAccount(server)
})

beforeEach(async () => {
  vi.stubGlobal('indexedDB', new IDBFactory())
  const inMemory = await activateNodeWallet(server.url, {}, account)
  instance = await loadInstance(inMemory)
  const vault = await createVault({ method: 'passkey' }, await importAesKey(randomBytes(32)), [instances.put(instance)])
  wallet = { ...inMemory, vault }
})

const isErased = () =>
  withStorage(async (storage) => (await storage.count('header')) + (await storage.count('records')) === 0)

test('removing a wallet revokes it at the provider and erases the device', async () => {
  await removeWallet(wallet)
  expect(await rowOf(server, instance)).toMatchObject({ key_tag: null, revocation_reason: 'removed' })
  expect([await statusesOf(server, [instance.status]), await isErased()]).toEqual([['revoked'], true])
})

test('nothing is removed unless the holder confirms it', async () => {
  const refusing = { ...wallet, confirmHolder: () => Promise.reject(new WalletError('cancelled')) }
  await expect(removeWallet(refusing)).rejects.toMatchObject({ code: 'cancelled' })
  expect([(await rowOf(server, instance)).revoked_at, await isErased()]).toEqual([null, false])
})

test.each([
  ['cannot be told', neverSent],
  ['gives no answer', answerLost],
])('while the provider %s nothing is erased, and a second try finishes', async (_, interrupt) => {
  await expect(removeWallet(answering(wallet, '/removal', interrupt))).rejects.toMatchObject({ code: 'offline' })
  expect(await isErased()).toBe(false)
  await removeWallet(wallet)
  expect([(await rowOf(server, instance)).revocation_reason, await isErased()]).toEqual(['removed', true])
})
