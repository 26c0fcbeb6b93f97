import { forgetAttempts } from '@/lib/platform/throttle'
import type { AccountTransaction } from '../account'
import type { SessionContext } from '../actions/action'
import { recordEvent } from '../events'
import { notify } from '../notify'
import { endOtherSessions } from '../sessions/session'

/** Ends whatever the old password, or a link for replacing it, had opened. */
export async function replacePassword(
  tx: AccountTransaction,
  { visitor, device }: SessionContext,
  passwordHash: string,
): Promise<void> {
  const { id, email, enrolledAt } = visitor.account
  await tx.account.update({ where: { id }, data: { passwordHash } })
  await tx.accountPasswordLink.deleteMany({ where: { accountId: id } })
  await endOtherSessions(tx, visitor)
  await forgetAttempts(tx, [email])
  // A first password replaces none.
  if (!enrolledAt) return
  await recordEvent(tx, id, 'password_changed', device)
  await notify(tx, email, { kind: 'passwordChanged' })
}
