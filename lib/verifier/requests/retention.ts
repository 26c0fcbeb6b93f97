import { addSeconds, DAY } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { database, type Sql, sql } from '@/lib/platform/database/client'
import { deleteOlder, inBatches, olderThan } from '@/lib/platform/database/retention'
import { changeRequests } from './change-requests'
import { withStep } from './steps'

/** Until when a result that became readable at that time is kept. */
export const keptFrom = (time: Date): Date => addSeconds(time, config().retention.resultSeconds)

const batchOf = (condition: Sql, size: number): Sql =>
  sql`id IN (SELECT id FROM verifier_request WHERE ${condition} LIMIT ${size} FOR UPDATE SKIP LOCKED)`

/** Leaves the log entry, and nothing that was sealed. Returns how many requests met the condition. */
export async function dropSealedParts(where: Sql, alsoSet?: Sql): Promise<number> {
  const [{ count }] = await database('verifier').$queryRaw<[{ count: number }]>`
    WITH dropped AS (
      UPDATE verifier_request SET
        page_id = NULL, sealed_question = NULL, sealed_result = NULL, response_code_digest = NULL, kept_until = NULL
        ${alsoSet ? sql`, ${alsoSet}` : sql``}
      WHERE ${where} RETURNING id
    ), closed AS (
      DELETE FROM verifier_exchange WHERE request_id IN (SELECT id FROM dropped)
    )
    SELECT count(*)::int AS count FROM dropped`
  return count
}

/** An answer whose code never came back is dropped unread. A refusal or a failure stays what it was. */
function endOverdue(now: Date, size: number): Promise<number> {
  const isOpen = sql`status IN ('pending', 'answered')`
  return changeRequests(
    sql`settled = true, status = CASE WHEN ${isOpen} THEN 'expired' ELSE status END,
      sealed_result = CASE WHEN ${isOpen} THEN NULL ELSE sealed_result END, ${withStep({ step: 'expired' }, now)}`,
    batchOf(sql`NOT settled AND ${olderThan('expires_at', now)}`, size),
  )
}

export async function sweepRequests(now: Date): Promise<void> {
  await inBatches((size) => endOverdue(now, size))
  await inBatches((size) => dropSealedParts(batchOf(sql`settled AND ${olderThan('kept_until', now)}`, size)))
}

export async function sweepRequestLog(now: Date): Promise<void> {
  const oldest = addSeconds(now, -config().retention.requestLogDays * DAY)
  await deleteOlder('verifier_request', 'created_at', oldest)
  await deleteOlder('verifier_webhook_delivery', 'created_at', oldest)
}
