import { addSeconds, DAY } from '@/lib/formats/time'
import { database, sql } from '@/lib/platform/database/client'
import { deleteInBatches, deleteOlder, olderThan } from '@/lib/platform/database/retention'

/** The month that the GDPR gives a controller to act. */
const SUBJECT_DAYS = 30
const RECORD_DAYS = 365

export async function sweepErasures(now: Date): Promise<void> {
  // Anyone can cause these requests, so they leave no log entry.
  await deleteInBatches(
    'verifier_request',
    sql`for_erasure AND (kept_until IS NULL OR ${olderThan('kept_until', now)})`,
  )
  await database('verifier').verifierErasure.updateMany({
    where: { createdAt: { lt: addSeconds(now, -SUBJECT_DAYS * DAY) }, sealedSubject: { not: null } },
    data: { sealedSubject: null },
  })
  await deleteOlder('verifier_erasure', 'created_at', addSeconds(now, -RECORD_DAYS * DAY))
}
