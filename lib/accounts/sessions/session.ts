import { randomUUID } from 'node:crypto'
import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds, HOUR, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { type Account, type AccountTransaction, accountSchema } from '../account'

/** Long enough to install an authenticator app. */
const HALFWAY_LIFETIME = 20 * MINUTE
export const SESSION_LIFETIME = 8 * HOUR
export const IDLE_LIFETIME = 30 * MINUTE

/** How long a second factor counts as fresh. */
export const FRESH_FOR = 2 * MINUTE

/** Where a browser is in signing in. Only `signed_in` has proven two factors. */
export type Stage = 'needs_enrolment' | 'needs_second_factor' | 'signed_in'

export type Visitor = {
  sessionId: string
  account: Account
  stage: Stage
  factorIsFresh: boolean
  /** Its first factor was a mailed link, not the password. */
  cameByLink: boolean
}

export type SessionView = { id: string; device: string; createdAt: Date; lastSeenAt: Date }

const isLive = (now: Date) => ({ expiresAt: { gt: now }, lastSeenAt: { gt: addSeconds(now, -IDLE_LIFETIME) } })

export const stageAfterPassword = ({ enrolledAt }: Pick<Account, 'enrolledAt'>): Stage =>
  enrolledAt ? 'needs_second_factor' : 'needs_enrolment'

/** A session that has proven the first factor only. Returns its secret token. */
export async function startSession(
  db: Pick<AccountTransaction, 'accountSession'>,
  session: { accountId: string; device: string; pendingPasswordHash?: string },
  now: Date,
): Promise<string> {
  const token = randomToken()
  await db.accountSession.createMany({
    data: {
      ...session,
      id: randomUUID(),
      tokenDigest: sha256Base64Url(token),
      expiresAt: addSeconds(now, HALFWAY_LIFETIME),
    },
  })
  return token
}

/** The row decides, not the cookie: a cookie outlives signing out. */
export async function findVisitor(token: string, now: Date): Promise<Visitor | undefined> {
  const sessions = database('account').accountSession
  const row = await sessions.findUnique({
    where: { tokenDigest: sha256Base64Url(token), ...isLive(now) },
    include: { account: true },
  })
  if (!row?.account) return undefined
  if (row.lastSeenAt < addSeconds(now, -MINUTE))
    await sessions.updateMany({ where: { id: row.id }, data: { lastSeenAt: now } })

  const account = accountSchema.parse(row.account)
  return {
    sessionId: row.id,
    account,
    stage: row.factorAt ? 'signed_in' : stageAfterPassword(account),
    cameByLink: row.pendingPasswordHash !== null,
    factorIsFresh: row.factorAt !== null && row.factorAt > addSeconds(now, -FRESH_FOR),
  }
}

export function listSessions(accountId: string, now: Date): Promise<SessionView[]> {
  return database('account').accountSession.findMany({
    where: { accountId, factorAt: { not: null }, ...isLive(now) },
    select: { id: true, device: true, createdAt: true, lastSeenAt: true },
    orderBy: { createdAt: 'desc' },
  })
}

export async function endOtherSessions(tx: AccountTransaction, { account, sessionId }: Visitor): Promise<void> {
  await tx.accountSession.deleteMany({ where: { accountId: account.id, id: { not: sessionId } } })
}
