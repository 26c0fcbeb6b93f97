import { randomInt, randomUUID } from 'node:crypto'
import { z } from 'zod'
import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds } from '@/lib/formats/time'
import { database, transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { limitRate, throttle } from '@/lib/platform/throttle'
import { ACCOUNT_CONSENT_VERSION } from '@/lib/protocol/portal'
import { emailSchema } from '../account'
import { type Action, fieldError, publicAction } from '../actions/action'
import { recordEvent } from '../events'
import { notify } from '../notify'
import { SIGN_UP_LIFETIME } from '../retention'
import { setSessionCookie } from '../sessions/cookie'
import { startSession } from '../sessions/session'
import { COSTLY_REQUESTS, SIGN_UP_MAILS, SIGN_UP_MAILS_FROM_ANYWHERE } from './limits'
import { checkNewPassword, hashPassword } from './password-hash'

const CODE_TRIES = 5

const codeDigestOf = (ticket: string, code: string): string => sha256Base64Url(`${ticket}:${code}`)

const signUpSchema = z.object({ email: emailSchema, password: z.string(), consent: z.literal(true) })

/** The address is proven by a code, not a link: a link would open in another browser than the one with the wallet. */
export const signUp: Action = publicAction(signUpSchema, async ({ now, address }, { email, password }) => {
  checkNewPassword(password, email)
  await limitRate(COSTLY_REQUESTS, address, now)
  await throttle(SIGN_UP_MAILS, { subject: email, from: address }, now)
  await throttle(SIGN_UP_MAILS_FROM_ANYWHERE, { subject: email }, now)

  const passwordHash = await hashPassword(password)
  const ticket = randomToken()
  await transaction('account', async (tx) => {
    // For an address that has an account all goes the same way, but with a code that no one is told.
    const isTaken = (await tx.account.count({ where: { email } })) > 0
    const code = isTaken ? randomToken() : String(randomInt(1e6)).padStart(6, '0')
    await tx.accountSignUp.createMany({
      data: {
        ticketDigest: sha256Base64Url(ticket),
        email,
        passwordHash,
        codeDigest: codeDigestOf(ticket, code),
        triesLeft: CODE_TRIES,
        consentVersion: ACCOUNT_CONSENT_VERSION,
      },
    })
    await notify(tx, email, isTaken ? { kind: 'alreadyRegistered' } : { kind: 'signUpCode', code })
  })
  return { ticket }
})

const verifySchema = z.object({
  ticket: z.string(),
  code: z
    .string()
    .transform((typed) => typed.replace(/[\s-]/g, ''))
    .pipe(z.string().regex(/^\d{6}$/, 'must be six digits')),
})

const signUpExpired = (): HttpError => new HttpError(400, 'sign_up_expired', 'This sign-up has ended. Start again.')

export const verifyEmail: Action = publicAction(verifySchema, async ({ now, device }, { ticket, code }) => {
  const [pending] = await database('account').accountSignUp.updateManyAndReturn({
    where: {
      ticketDigest: sha256Base64Url(ticket),
      triesLeft: { gt: 0 },
      createdAt: { gt: addSeconds(now, -SIGN_UP_LIFETIME) },
    },
    data: { triesLeft: { decrement: 1 } },
  })
  if (!pending) throw signUpExpired()
  if (pending.codeDigest !== codeDigestOf(ticket, code)) throw fieldError('code', 'wrong_code', 'The code is wrong.')

  const { email, passwordHash, consentVersion, createdAt: consentedAt } = pending
  const id = randomUUID()
  const token = await transaction('account', async (tx) => {
    const { count } = await tx.account.createMany({
      data: { id, email, passwordHash, role: 'person', auditId: randomUUID(), consentVersion, consentedAt },
      skipDuplicates: true,
    })
    if (count === 0) throw signUpExpired()
    await tx.accountSignUp.deleteMany({ where: { email } })
    await recordEvent(tx, id, 'account_created', device)
    return startSession(tx, { accountId: id, device }, now)
  })
  await setSessionCookie(token)
  return { stage: 'needs_enrolment' }
})
