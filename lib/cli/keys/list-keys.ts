import { database } from '@/lib/platform/database/client'

export type ListedKey = {
  key: string
  version: number
  state: 'prepared' | 'in use' | 'replaced'
  store: string
  created_at: Date
  certified_until: Date | undefined
}

/** Every version of every key, or of the keys named. */
export async function listKeys(purposes?: string[]): Promise<ListedKey[]> {
  const rows = await database('platform').platformKey.findMany({
    where: { purpose: purposes && { in: purposes } },
    select: { purpose: true, version: true, store: true, usedFrom: true, createdAt: true, certifiedUntil: true },
    orderBy: [{ purpose: 'asc' }, { version: 'asc' }],
  })
  const inUse = new Map(rows.filter(({ usedFrom }) => usedFrom).map(({ purpose, version }) => [purpose, version]))
  return rows.map(({ purpose, version, store, usedFrom, createdAt, certifiedUntil }) => ({
    key: purpose,
    version,
    state: !usedFrom ? 'prepared' : inUse.get(purpose) === version ? 'in use' : 'replaced',
    store,
    created_at: createdAt,
    certified_until: certifiedUntil ?? undefined,
  }))
}
