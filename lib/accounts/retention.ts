import { addSeconds, DAY, MINUTE } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { sql } from '@/lib/platform/database/client'
import { mayUse } from '@/lib/platform/database/privileges'
import { deleteInBatches, deleteOlder, olderThan } from '@/lib/platform/database/retention'
import { IDLE_LIFETIME } from './sessions/session'

export const SIGN_UP_LIFETIME = 30 * MINUTE

/** An account that never got a second factor has no wallet and holds nothing but its address. */
const UNENROLLED_RETENTION = DAY

export async function sweepAccounts(now: Date): Promise<void> {
  const ago = (seconds: number) => addSeconds(now, -seconds)
  await deleteOlder('account_session', 'expires_at', now)
  await deleteOlder('account_session', 'last_seen_at', ago(IDLE_LIFETIME))
  await deleteOlder('account_sign_up', 'created_at', ago(SIGN_UP_LIFETIME))
  await deleteOlder('account_password_link', 'expires_at', now)
  await deleteOlder('account_event', 'at', ago(config().retention.eventDays * DAY))
  if (!(await mayUse('provider_holder'))) return
  // Former staff have no consent on record, and stay for the audit log's sake.
  await deleteInBatches(
    'account',
    sql`role = 'person' AND enrolled_at IS NULL AND consented_at IS NOT NULL AND ${olderThan('created_at', ago(UNENROLLED_RETENTION))}
      AND NOT EXISTS (SELECT 1 FROM account_session WHERE account_id = account.id)
      AND NOT EXISTS (SELECT 1 FROM provider_holder WHERE account_id = account.id)`,
  )
}
