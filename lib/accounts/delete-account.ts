import { isForeignKeyViolation } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { forgetAttempts } from '@/lib/platform/throttle'
import type { Account, AccountTransaction } from './account'
import { notify } from './notify'

/** Whatever refers to the account goes with it, and so does the only link from its audit id to a person. */
export async function deleteAccount(tx: AccountTransaction, { id, email }: Account): Promise<void> {
  await tx.account.deleteMany({ where: { id } }).catch((error) => {
    // A Relying Party is the one thing that holds its account back: others depend on it.
    if (!isForeignKeyViolation(error)) throw error
    throw new HttpError(409, 'owns_parties', 'Delete your Relying Parties in the developer console first.')
  })
  await tx.accountSignUp.deleteMany({ where: { email } })
  await forgetAttempts(tx, [id, email])
  await notify(tx, email, { kind: 'accountPurged' })
}
