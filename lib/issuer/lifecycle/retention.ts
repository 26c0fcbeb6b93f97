import { addSeconds, DAY } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { type Sql, sql, transaction } from '@/lib/platform/database/client'
import { deleteOlder, inBatches, olderThan } from '@/lib/platform/database/retention'
import { retireEntries } from '@/lib/platform/status/status-entries'

function purgeRecords(condition: Sql): Promise<void> {
  return inBatches((batchSize) =>
    transaction('issuer', async (tx) => {
      const purged = await tx.$queryRaw<{ id: string }[]>`
        DELETE FROM issuer_record
        WHERE id IN (SELECT id FROM issuer_record WHERE ${condition} LIMIT ${batchSize} FOR UPDATE SKIP LOCKED)
        RETURNING id`
      if (purged.length > 0)
        await retireEntries(
          tx,
          'issuer',
          purged.map(({ id }) => id),
        )
      return purged.length
    }),
  )
}

export async function sweepIssuer(now: Date): Promise<void> {
  // An offer that ran out has led to no credential, so its record goes with it, and its claims.
  await purgeRecords(sql`id IN (SELECT record_id FROM issuer_offer WHERE ${olderThan('expires_at', now)})`)
  await purgeRecords(olderThan('expires_at', addSeconds(now, -config().retention.recordDays * DAY)))
  await deleteOlder('issuer_answer', 'expires_at', now)
}
