import { addSeconds, DAY, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { IDLE_LIFETIME } from './sessions/session'

export const SIGN_UP_LIFETIME = 30 * MINUTE
const EVENT_RETENTION = 365 * DAY

/** An account that never got a second factor has no wallet and holds nothing but its address. */
const UNENROLLED_RETENTION = DAY

export async function sweepAccounts(now: Date): Promise<void> {
  const db = database('account')
  const before = (seconds: number) => ({ lt: addSeconds(now, -seconds) })
  await db.accountSession.deleteMany({
    where: { OR: [{ expiresAt: before(0) }, { lastSeenAt: before(IDLE_LIFETIME) }] },
  })
  await db.accountSignUp.deleteMany({ where: { createdAt: before(SIGN_UP_LIFETIME) } })
  await db.accountPasswordLink.deleteMany({ where: { expiresAt: before(0) } })
  await db.accountEvent.deleteMany({ where: { at: before(EVENT_RETENTION) } })
  await db.account.deleteMany({
    where: {
      role: 'person',
      enrolledAt: null,
      consentedAt: { not: null },
      createdAt: before(UNENROLLED_RETENTION),
      holder: null,
      sessions: { none: {} },
    },
  })
}
