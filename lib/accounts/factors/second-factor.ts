import { z } from 'zod'
import { DAY, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { spendOnce } from '@/lib/platform/spend-once'
import { type Counted, countAttempt, type Limit, refundAttempt, throttle } from '@/lib/platform/throttle'
import { type Action, fieldError, type SessionContext, sessionAction } from '../actions/action'
import { recordEvent } from '../events'
import { proveSecondFactor } from '../sessions/complete-sign-in'
import type { Visitor } from '../sessions/session'
import { spendAppCode } from './app-codes'
import { type Assertion, answeredChallenge, assertionSchema, passkeyRefused, verifyAssertion } from './passkeys'
import { spendRecoveryCode } from './recovery-codes'

// Passkeys and recovery codes cannot be guessed, and are never throttled. App codes are counted apart for each way of
// getting this far, so that a thief with a session or the mail cannot stop the owner who has the password.
const GUESSES: Limit = { name: 'app code', attempts: 5, seconds: 15 * MINUTE }
const GUESSES_AFTER_PASSWORD: Limit = { name: 'app code, password', attempts: 30, seconds: 7 * DAY }
const GUESSES_AFTER_LINK: Limit = { name: 'app code, link', attempts: 10, seconds: 30 * DAY }

function countersOf({ account, stage, sessionId, cameByLink }: Visitor): [Limit, Counted][] {
  const subject = account.id
  if (stage === 'signed_in') return [[GUESSES, { subject, from: sessionId }]]
  if (cameByLink) return [[GUESSES_AFTER_LINK, { subject }]]
  return [
    [GUESSES, { subject }],
    [GUESSES_AFTER_PASSWORD, { subject }],
  ]
}

/** Keeps failures from flooding the account's list of events. */
const FAILURE_EVENTS: Limit = { name: 'failure events', attempts: 5, seconds: 15 * MINUTE }

const inputSchema = z.union(
  [z.object({ code: z.string().min(1).max(50) }), z.object({ assertion: assertionSchema })],
  'Send a code or an assertion',
)

const wrongCode = (): HttpError => fieldError('code', 'wrong_code', 'The code is wrong.')

/** Finishes signing in, or makes the second factor fresh again. One field takes both kinds of code. */
export const secondFactor: Action = sessionAction({ access: 'password' }, inputSchema, async (context, input) => {
  const { visitor, device, now } = context
  try {
    const digits = 'code' in input ? /^\d{6}$/.exec(input.code.replace(/\s/g, ''))?.[0] : undefined
    if ('assertion' in input) await byPasskey(context, input.assertion)
    else await (digits ? byApp(context, digits) : byRecoveryCode(context, input.code))
    return { stage: 'signed_in' }
  } catch (error) {
    const wasWrong = error instanceof HttpError && ['wrong_code', 'passkey_refused'].includes(error.code)
    if (wasWrong && (await countAttempt(FAILURE_EVENTS, { subject: visitor.account.id }, now)) === 0) {
      await recordEvent(database('account'), visitor.account.id, 'second_factor_failed', device)
    }
    throw error
  }
})

async function byApp(context: SessionContext, code: string): Promise<void> {
  const { id } = context.visitor.account
  const counters = countersOf(context.visitor)
  for (const [limit, counted] of counters) await throttle(limit, counted, context.now)
  await proveSecondFactor(context, async (tx) => {
    const outcome = await spendAppCode(tx, id, code, context.now)
    if (outcome === 'used') throw fieldError('code', 'code_used', 'This code has been used. Wait for the next one.')
    if (outcome === 'wrong') throw wrongCode()
  })
  await Promise.all(counters.map(([limit, counted]) => refundAttempt(limit, counted)))
}

function byRecoveryCode(context: SessionContext, code: string): Promise<void> {
  const { id } = context.visitor.account
  return proveSecondFactor(context, async (tx) => {
    if (!(await spendRecoveryCode(tx, id, code))) throw wrongCode()
    await recordEvent(tx, id, 'recovery_code_used', context.device)
  })
}

async function byPasskey(context: SessionContext, assertion: Assertion): Promise<void> {
  const answered = await answeredChallenge(context, assertion.response.clientDataJSON)
  await spendOnce(answered)
  await proveSecondFactor(context, async (tx) => {
    if (!(await verifyAssertion(tx, context, assertion, answered.challenge))) throw passkeyRefused()
  })
}
