import type { z } from 'zod'
import { WalletError } from '../wallet-error'

/** Puts a value, or with `undefined` deletes it. */
export type Change = { collection: string; id: string; value: unknown }

/** JSON records by collection and id. Ids are stored in the clear, so they are random or constant. */
export type Vault = {
  get(collection: string, id: string): Promise<unknown>
  list(collection: string): Promise<unknown[]>
  /** All of the changes or none. */
  write(...changes: Change[]): Promise<void>
  /** Deletes every other collection, in one step with the changes. */
  keepOnly(collections: string[], ...changes: Change[]): Promise<void>
  /** Runs a read and the write that depends on it with no other tab's in between. Not reentrant. */
  exclusive<T>(work: () => Promise<T>): Promise<T>
  onChange(listener: () => void): () => void
  /** Forgets the key. */
  lock(): void
}

export type Collection<T> = {
  name: string
  get(vault: Vault, id: string): Promise<T | undefined>
  list(vault: Vault): Promise<T[]>
  put(record: T): Change
  delete(id: string): Change
}

export function collection<T extends { id: string }>(name: string, schema: z.ZodType<T>): Collection<T> {
  function parse(value: unknown): T {
    const result = schema.safeParse(value)
    if (!result.success) throw new WalletError('vault_damaged', `A record in ${name} has an unknown shape.`)
    return result.data
  }
  return {
    name,
    async get(vault, id) {
      const value = await vault.get(name, id)
      return value === undefined ? undefined : parse(value)
    },
    list: async (vault) => (await vault.list(name)).map(parse),
    put: (record) => ({ collection: name, id: record.id, value: record }),
    delete: (id) => ({ collection: name, id, value: undefined }),
  }
}
