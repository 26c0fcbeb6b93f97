import { setTimeout } from 'node:timers/promises'
import { z } from 'zod'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds } from '@/lib/formats/time'
import { database, transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { countAttempt } from '@/lib/platform/throttle'
import { emailSchema, lockAccount } from '../account'
import { type Action, publicAction } from '../actions/action'
import { notify } from '../notify'
import { setSessionCookie } from '../sessions/cookie'
import { stageAfterPassword, startSession } from '../sessions/session'
import { RESET_MAILS } from './limits'
import { checkNewPassword, hashPassword } from './password-hash'
import { createPasswordLink } from './password-link'

/** Well above what writing a link and a mail takes, so that the time does not tell who has an account. */
const ANSWER_AFTER_MS = 300

/** No limit per network: this is the owner's way in when a stranger on the same one has used up the others. */
export const requestReset: Action = publicAction(z.object({ email: emailSchema }), async ({ now }, { email }) => {
  const answer = setTimeout(ANSWER_AFTER_MS)
  if ((await countAttempt(RESET_MAILS, { subject: email }, now)) === 0) {
    await transaction('account', async (tx) => {
      // Invited staff have no password yet. Only their enrolment link may set one, not whoever reads their mail.
      const account = await tx.account.findUnique({ where: { email, passwordHash: { not: null } } })
      if (!account || !(await lockAccount(tx, account.id))) return
      const link = await createPasswordLink(tx, 'reset', account.id, addSeconds(now, RESET_MAILS.seconds))
      await notify(tx, email, { kind: 'passwordReset', link })
    })
  }
  await answer
})

const linkExpired = (): HttpError => new HttpError(400, 'link_expired', 'This link has expired or has been used.')

/** The link stands in for the old password and no more: the new one takes effect only after the second factor. */
export const redeemPasswordLink: Action = publicAction(
  z.object({ token: z.string(), password: z.string() }),
  async ({ now, device }, { token, password }) => {
    const where = { tokenDigest: sha256Base64Url(token), expiresAt: { gt: now } }
    const account = (await database('account').accountPasswordLink.findUnique({ where, include: { account: true } }))
      ?.account
    if (!account) throw linkExpired()
    checkNewPassword(password, account.email)
    const pendingPasswordHash = await hashPassword(password)

    const sessionToken = await transaction('account', async (tx) => {
      await lockAccount(tx, account.id)
      if ((await tx.accountPasswordLink.deleteMany({ where })).count === 0) throw linkExpired()
      return startSession(tx, { accountId: account.id, device, pendingPasswordHash }, now)
    })
    await setSessionCookie(sessionToken)
    return { stage: stageAfterPassword(account) }
  },
)
