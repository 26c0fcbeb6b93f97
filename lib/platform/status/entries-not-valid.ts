import type { StatusListContent } from '@/lib/formats/status-list/sign-status-list'
import { database } from '../database/client'

type List = { owner: string; number: number; size: number; lostEntries: boolean }
type Entries = StatusListContent['entries']

export async function entriesNotValid({ owner, number, size, lostEntries }: List): Promise<Entries> {
  const db = database('platform')
  if (!lostEntries) {
    return db.$queryRaw<Entries>`
      SELECT idx, value FROM platform_status_entry WHERE owner = ${owner} AND number = ${number} AND value <> 0`
  }
  // Whatever got an index after the backup could never be revoked, and may have been already.
  const values = new Uint8Array(size).fill(1)
  const known = await db.$queryRaw<{ idx: number; value: number }[]>`
    SELECT idx, value FROM platform_status_entry WHERE owner = ${owner} AND number = ${number} AND value <> 1`
  for (const { idx, value } of known) values[idx] = value
  const entries: Entries = []
  for (const [idx, value] of values.entries()) if (value === 1 || value === 2) entries.push({ idx, value })
  return entries
}
