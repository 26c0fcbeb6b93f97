import { randomUUID } from 'node:crypto'
import type { Bytes } from '@/lib/formats/bytes'
import { HttpError } from '@/lib/platform/http/http-error'
import { signInNeeded } from '../access'
import type { AccountTransaction } from '../account'
import type { SessionContext } from '../actions/action'
import { recordEvent } from '../events'
import { notify } from '../notify'
import { proveSecondFactor } from '../sessions/complete-sign-in'
import { endOtherSessions } from '../sessions/session'
import { replaceRecoveryCodes } from './recovery-codes'

export type NewFactor =
  | { kind: 'app'; sealedSecret: string; counter: number }
  | { kind: 'passkey'; credentialId: string; publicKey: Bytes; counter: number }

export type Added = { stage: 'signed_in'; recovery_codes?: string[] }

const MAX_FACTORS = 20

/** The first factor also finishes signing in, and comes with the recovery codes. */
export function addFactor(
  context: SessionContext,
  make: (tx: AccountTransaction) => Promise<NewFactor>,
): Promise<Added> {
  const { visitor, device, now } = context
  const accountId = visitor.account.id

  return proveSecondFactor(context, async (tx) => {
    if ((await tx.accountFactor.count({ where: { accountId } })) >= MAX_FACTORS) {
      throw new HttpError(409, 'too_many_factors', `An account has at most ${MAX_FACTORS} second factors.`)
    }
    const factor = { ...(await make(tx)), id: randomUUID(), accountId, device, sessionId: visitor.sessionId }
    const { count } = await tx.accountFactor.createMany({ data: factor, skipDuplicates: true })
    if (count === 0) throw new HttpError(400, 'invalid_registration', 'This passkey is registered already.')
    await recordEvent(tx, accountId, 'factor_added', device)
    if (visitor.stage === 'signed_in') {
      await notify(tx, visitor.account.email, { kind: 'factorsChanged', device })
      return { stage: 'signed_in' }
    }

    // Of two browsers that know only the password, one may enrol.
    const first = await tx.account.updateMany({ where: { id: accountId, enrolledAt: null }, data: { enrolledAt: now } })
    if (first.count === 0) throw signInNeeded()
    await endOtherSessions(tx, visitor)
    return { stage: 'signed_in', recovery_codes: await replaceRecoveryCodes(tx, accountId) }
  })
}
