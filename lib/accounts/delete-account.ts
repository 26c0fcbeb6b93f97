import { forgetAttempts } from '@/lib/platform/throttle'
import type { Account, AccountTransaction } from './account'
import { notify } from './notify'

/** Whatever refers to the account goes with it, and so does the only link from its audit id to a person. */
export async function deleteAccount(tx: AccountTransaction, { id, email }: Account): Promise<void> {
  await tx.account.deleteMany({ where: { id } })
  await tx.accountSignUp.deleteMany({ where: { email } })
  await forgetAttempts(tx, [id, email])
  await notify(tx, email, { kind: 'accountPurged' })
}
