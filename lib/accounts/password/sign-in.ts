import { z } from 'zod'
import { database, transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { type Counted, type Limit, limitRate, refundAttempt, throttle } from '@/lib/platform/throttle'
import { emailSchema, lockAccount } from '../account'
import { type Action, publicAction } from '../actions/action'
import { setSessionCookie } from '../sessions/cookie'
import { knownBrowserId } from '../sessions/known-browser'
import { stageAfterPassword, startSession } from '../sessions/session'
import { COSTLY_REQUESTS, GUESSES_FROM_ANYWHERE, GUESSES_FROM_ONE_PLACE } from './limits'
import { verifyPassword } from './password-hash'

const inputSchema = z.object({ email: emailSchema, password: z.string().min(1).max(1000) })

const wrongPassword = (): HttpError =>
  new HttpError(400, 'wrong_password', 'The e-mail address or the password is wrong.')

/** The first factor. Answers and limits are the same for an address with no account. */
export const signIn: Action = publicAction(inputSchema, async ({ now, address, device }, { email, password }) => {
  const browserId = await knownBrowserId(email)
  if (!browserId) await limitRate(COSTLY_REQUESTS, address, now)
  const counters: [Limit, Counted][] = [[GUESSES_FROM_ONE_PLACE, { subject: email, from: browserId ?? address }]]
  if (!browserId) counters.push([GUESSES_FROM_ANYWHERE, { subject: email }])
  // In order: a network that is already stopped does not use up what the others have left.
  for (const [limit, counted] of counters) await throttle(limit, counted, now)

  const account = await database('account').account.findUnique({ where: { email } })
  if (!(await verifyPassword(password, account?.passwordHash)) || !account) throw wrongPassword()
  await Promise.all(counters.map(([limit, counted]) => refundAttempt(limit, counted)))

  const token = await transaction('account', async (tx) => {
    // The password may have been replaced while it was being checked.
    await lockAccount(tx, account.id)
    if (!(await tx.account.count({ where: { id: account.id, passwordHash: account.passwordHash } })))
      throw wrongPassword()
    return startSession(tx, { accountId: account.id, device }, now)
  })
  await setSessionCookie(token)
  return { stage: stageAfterPassword(account) }
})
