import { addSeconds } from '@/lib/formats/time'
import { config } from './config'
import { database, type Transaction } from './database/client'
import { deleteOlder } from './database/retention'
import { HttpError } from './http/http-error'
import type { KeyPlan } from './keys/key-plan'
import { keyedDigest, keyedDigests } from './keys/keyed-digest'

export const THROTTLE_KEY = 'platform/throttle'

export const throttleKeys = (): KeyPlan[] => [{ purpose: THROTTLE_KEY, kind: 'digest' }]

export type Limit = { name: string; attempts: number; seconds: number }

/** Whose attempts are counted: about whom, from where, or both. Only keyed digests of either are stored. */
export type Counted = { subject?: string; from?: string }

const subjectDigest = (subject: string): Promise<string> => keyedDigest(THROTTLE_KEY, `subject:${subject}`)

const keyOf = ({ name }: Limit, { subject, from }: Counted): Promise<string> =>
  keyedDigest(THROTTLE_KEY, JSON.stringify([name, subject, from]))

/** Counts an attempt before it is made, so that many at once cannot outrun the limit. Returns seconds to wait, or 0. */
export async function countAttempt(limit: Limit, counted: Counted, now: Date): Promise<number> {
  const subject = counted.subject === undefined ? null : await subjectDigest(counted.subject)
  const time = now.toISOString()
  const [row] = await database('platform').$queryRaw<[{ count: number; ends_at: Date }]>`
    INSERT INTO platform_throttle AS known (key, subject, count, ends_at)
    VALUES (${await keyOf(limit, counted)}, ${subject}, 1, ${addSeconds(now, limit.seconds).toISOString()}::timestamptz)
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN known.ends_at <= ${time}::timestamptz THEN 1 ELSE least(known.count, ${limit.attempts}::int) + 1 END,
      ends_at = CASE WHEN known.ends_at <= ${time}::timestamptz THEN excluded.ends_at ELSE known.ends_at END
    RETURNING count, ends_at`
  return row.count > limit.attempts ? Math.ceil((row.ends_at.getTime() - now.getTime()) / 1000) : 0
}

export async function throttle(limit: Limit, counted: Counted, now: Date): Promise<void> {
  const wait = await countAttempt(limit, counted, now)
  if (wait === 0) return
  throw new HttpError(429, 'too_many_attempts', `Too many attempts. Try again in ${wait} seconds.`, {
    headers: { 'retry-after': String(wait) },
    members: { retry_after: wait },
  })
}

/** A limit on load rather than on guessing, which the operator can switch off. */
export async function limitRate(limit: Limit, from: string, now: Date): Promise<void> {
  if (config().rateLimits) await throttle(limit, { from }, now)
}

/** Takes back an attempt that turned out to be right. */
export async function refundAttempt(limit: Limit, counted: Counted): Promise<void> {
  await database('platform').platformThrottle.updateMany({
    where: { key: await keyOf(limit, counted), count: { gt: 0 } },
    data: { count: { decrement: 1 } },
  })
}

export async function forgetAttempts(tx: Transaction, subjects: string[]): Promise<void> {
  const digests = await Promise.all(subjects.map((subject) => keyedDigests(THROTTLE_KEY, `subject:${subject}`)))
  await tx.platformThrottle.deleteMany({ where: { subject: { in: digests.flatMap(({ all }) => all) } } })
}

export function sweepThrottles(now: Date): Promise<void> {
  return deleteOlder('platform_throttle', 'ends_at', now)
}
