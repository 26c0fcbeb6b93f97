import { type DBSchema, type IDBPDatabase, openDB } from 'idb'
import type { Bytes } from '@/lib/formats/bytes'
import { WalletError } from '../wallet-error'
import type { Encrypted } from './encryption'

/** Raised when the meaning of a header or record changes, together with a migration from each earlier value. */
export const VAULT_FORMAT = 1

export type PassphraseCost = { kdf: 'argon2id'; memoryKib: number; passes: number; salt: Bytes }

/** How to get at the vault key. It is all that is stored outside encryption. */
export type KeyProtection =
  | { method: 'passkey_prf'; credentialId: Bytes; prfSalt: Bytes; wrappedKey: Encrypted }
  | { method: 'passkey'; credentialId: Bytes; key: CryptoKey }
  | { method: 'passphrase'; cost: PassphraseCost; wrappedKey: Encrypted }

export type VaultHeader = KeyProtection & { format: number; vaultId: string }

export type StoredRecord = Encrypted & { format: number; collection: string; id: string }

interface Stores extends DBSchema {
  header: { key: 'vault'; value: VaultHeader }
  records: { key: [string, string]; value: StoredRecord }
}

export type Storage = IDBPDatabase<Stores>

const tooNew = (): WalletError => new WalletError('vault_too_new', 'A later release has written this vault.')

/** A connection for one piece of work, so that an idle tab never blocks a later release's upgrade. */
export async function withStorage<T>(work: (storage: Storage) => Promise<T>): Promise<T> {
  let storage: Storage | undefined
  try {
    storage = await openDB<Stores>('tessera', 1, {
      upgrade(created) {
        created.createObjectStore('header')
        created.createObjectStore('records', { keyPath: ['collection', 'id'] })
      },
    })
    return await work(storage)
  } catch (error) {
    if (error instanceof WalletError) throw error
    if (error instanceof Error && error.name === 'VersionError') throw tooNew()
    throw new WalletError('storage_failed', String(error), { cause: error })
  } finally {
    storage?.close()
  }
}

export function checkFormat<T extends { format: number }>(stored: T): T {
  if (stored.format > VAULT_FORMAT) throw tooNew()
  return stored
}

export async function readHeader(): Promise<VaultHeader | undefined> {
  const header = await withStorage((storage) => storage.get('header', 'vault'))
  return header && checkFormat(header)
}
