import { fromUtf8, randomToken, utf8 } from '@/lib/formats/bytes'
import { WalletError } from '../wallet-error'
import { announce, listenFor } from './announcements'
import { decrypt, encrypt } from './encryption'
import { checkFormat, type KeyProtection, type StoredRecord, VAULT_FORMAT, withStorage } from './storage'
import type { Change, Vault } from './vault'

/** Ties a ciphertext to its place, so that records cannot be swapped. */
const contextOf = ({ format, collection, id }: Omit<StoredRecord, 'iv' | 'ciphertext'>): string =>
  `${format}/${collection}/${id}`

async function toStored(key: CryptoKey, { collection, id, value }: Change): Promise<StoredRecord> {
  const place = { format: VAULT_FORMAT, collection, id }
  return { ...place, ...(await encrypt(key, utf8(JSON.stringify(value)), contextOf(place))) }
}

async function fromStored(key: CryptoKey, stored: StoredRecord): Promise<unknown> {
  const plaintext = await decrypt(key, checkFormat(stored), contextOf(stored))
  if (!plaintext) throw new WalletError('vault_damaged', `A record in ${stored.collection} does not decrypt.`)
  return JSON.parse(fromUtf8(plaintext))
}

/** Writes the header and the first records in one step: there is never half a wallet. `replaces` names the vault that may give way. */
export async function createVault(
  protection: KeyProtection,
  key: CryptoKey,
  records: Change[],
  replaces?: string,
): Promise<Vault> {
  const header = { ...protection, format: VAULT_FORMAT, vaultId: randomToken(16) }
  const stored = await Promise.all(records.map((record) => toStored(key, record)))
  await withStorage(async (storage) => {
    const tx = storage.transaction(['header', 'records'], 'readwrite', { durability: 'strict' })
    const existing = await tx.objectStore('header').get('vault')
    if (existing && existing.vaultId !== replaces) throw new WalletError('already_activated')
    await Promise.all([
      tx.objectStore('records').clear(),
      tx.objectStore('header').put(header, 'vault'),
      ...stored.map((record) => tx.objectStore('records').put(record)),
      tx.done,
    ])
  })
  if (replaces) announce('replaced')
  return openVault(header.vaultId, key)
}

export function openVault(vaultId: string, vaultKey: CryptoKey | undefined): Vault {
  function key(): CryptoKey {
    if (!vaultKey) throw new WalletError('wallet_locked')
    return vaultKey
  }

  async function commit(changes: Change[], keptCollections?: string[]): Promise<void> {
    const unlocked = key()
    const puts = await Promise.all(
      changes.filter(({ value }) => value !== undefined).map((change) => toStored(unlocked, change)),
    )
    const deletes = changes
      .filter(({ value }) => value === undefined)
      .map(({ collection, id }): [string, string] => [collection, id])
    await withStorage(async (storage) => {
      // Strict, so that a copy that was shown does not come back after a power cut.
      const tx = storage.transaction(['header', 'records'], 'readwrite', { durability: 'strict' })
      if ((await tx.objectStore('header').get('vault'))?.vaultId !== vaultId) {
        throw new WalletError('wallet_locked', 'Another tab has erased this wallet.')
      }
      const records = tx.objectStore('records')
      const dropped = keptCollections
        ? (await records.getAllKeys()).filter(([name]) => !keptCollections.includes(name))
        : []
      await Promise.all([
        ...[...dropped, ...deletes].map((place) => records.delete(place)),
        ...puts.map((record) => records.put(record)),
        tx.done,
      ])
    })
    announce('changed')
  }

  return {
    async get(collection, id) {
      const unlocked = key()
      const stored = await withStorage((storage) => storage.get('records', [collection, id]))
      return stored && fromStored(unlocked, stored)
    },

    async list(collection) {
      const unlocked = key()
      const stored = await withStorage((storage) =>
        storage.getAll('records', IDBKeyRange.bound([collection], [collection, []])),
      )
      return Promise.all(stored.map((record) => fromStored(unlocked, record)))
    },

    write: (...changes) => commit(changes),
    keepOnly: (collections, ...changes) => commit(changes, collections),
    exclusive: (work) => navigator.locks.request('tessera-vault', work),
    onChange: (listener) => listenFor('changed', listener),
    lock() {
      vaultKey = undefined
    },
  }
}
