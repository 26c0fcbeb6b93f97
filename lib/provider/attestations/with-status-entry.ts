import type { StatusReference } from '@/lib/formats/status-list/reference'
import { database } from '@/lib/platform/database/client'
import { allocateStatusEntry } from '@/lib/platform/status/status-entries'

/**
 * The entry comes before what it stands for, so a revocation either finds it or has already made `work` fail. Then no
 * one was given the entry, and it goes: it must not go on naming a wallet that was purged meanwhile.
 */
export async function withStatusEntry<T>(subject: string, work: (status: StatusReference) => Promise<T>): Promise<T> {
  const status = await allocateStatusEntry('provider', subject)
  try {
    return await work(status)
  } catch (error) {
    const place = { owner: 'provider', number: Number(status.uri.split('/').at(-1)), idx: status.idx }
    await database('platform').platformStatusEntry.deleteMany({ where: { ...place, value: 0 } })
    throw error
  }
}
