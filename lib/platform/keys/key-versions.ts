import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import type { Transaction } from '../database/client'
import { createKeyMaterial, forgetKey, keyStore } from './key-ring'

// For keys that come and go with their owner. The caller holds a lock on that owner.

export type KeyVersion = { version: number; publicJwk: PublicJwk }

export async function newestSigningKey(tx: Transaction, purpose: string): Promise<KeyVersion | undefined> {
  const row = await tx.platformKey.findFirst({ where: { purpose }, orderBy: { version: 'desc' } })
  return row ? { version: row.version, publicJwk: publicJwkSchema.parse(row.publicJwk) } : undefined
}

export async function addSigningKey(tx: Transaction, purpose: string): Promise<KeyVersion> {
  const version = ((await newestSigningKey(tx, purpose))?.version ?? 0) + 1
  const material = await createKeyMaterial('signing')
  await tx.platformKey.createMany({ data: { purpose, version, ...material } })
  return { version, publicJwk: publicJwkSchema.parse(material.publicJwk) }
}

/** Every version, or every one before `keep`. A token loses them a minute later, when no node signs with them any more. */
export async function destroyKeys(tx: Transaction, purpose: string, keep?: number): Promise<void> {
  const where = { purpose, version: { lt: keep } }
  if (keyStore().destroy) {
    const dueAt = addSeconds(new Date(), MINUTE)
    for (const { reference } of await tx.platformKey.findMany({ where })) {
      await tx.platformLooseKey.upsert({ where: { reference }, create: { reference, dueAt }, update: { dueAt } })
    }
  }
  await tx.platformKey.deleteMany({ where })
  forgetKey(purpose)
}
