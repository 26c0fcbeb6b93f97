import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import type { Transaction } from '../database/client'
import { forgetKey, keyStore } from './key-ring'

// For keys that come and go with their owner. The caller holds a lock on that owner.

export type KeyVersion = { version: number; publicJwk: PublicJwk }

export async function newestSigningKey(tx: Transaction, purpose: string): Promise<KeyVersion | undefined> {
  const row = await tx.platformKey.findFirst({ where: { purpose }, orderBy: { version: 'desc' } })
  return row ? { version: row.version, publicJwk: publicJwkSchema.parse(row.publicJwk) } : undefined
}

export async function addSigningKey(tx: Transaction, purpose: string): Promise<KeyVersion> {
  const version = ((await newestSigningKey(tx, purpose))?.version ?? 0) + 1
  const store = keyStore()
  const material = await store.createSigningKey()
  await tx.platformKey.createMany({ data: { purpose, version, store: store.name, ...material } })
  return { version, publicJwk: material.publicJwk }
}

/** Every version, or every one before `keep`. */
export async function destroyKeys(tx: Transaction, purpose: string, keep?: number): Promise<void> {
  await tx.platformKey.deleteMany({ where: { purpose, version: { lt: keep } } })
  forgetKey(purpose)
}
