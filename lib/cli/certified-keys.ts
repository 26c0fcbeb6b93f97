import { config } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import { findKey } from '@/lib/platform/keys/key-ring'

export type KeyInUse = { purpose: string; certifiedUntil: Date }

/** The keys of this node's roles that have a certificate. Replaced versions are left out: theirs are meant to end. */
export async function certifiedKeysInUse(): Promise<KeyInUse[]> {
  const rows = await database('platform').platformKey.groupBy({
    by: ['purpose'],
    where: {
      certifiedUntil: { not: null },
      OR: config().roles.map((role) => ({ purpose: { startsWith: `${role}/` } })),
    },
    orderBy: { purpose: 'asc' },
  })
  const keys: KeyInUse[] = []
  for (const { purpose } of rows) {
    const certifiedUntil = (await findKey(purpose))?.certifiedUntil
    if (certifiedUntil) keys.push({ purpose, certifiedUntil })
  }
  return keys
}
