import { transaction } from '@/lib/platform/database/client'
import { signInNeeded } from '../access'
import { type AccountTransaction, lockAccount } from '../account'
import type { Visitor } from './session'

/** A request may have waited for the account while a reported loss, a reset or a purge ended its session. */
export async function holdSession(tx: AccountTransaction, { account, sessionId: id }: Visitor): Promise<void> {
  if (!(await lockAccount(tx, account.id)) || !(await tx.accountSession.count({ where: { id } }))) throw signInNeeded()
}

/** Changes the visitor's account, alone and only while their session lasts. */
export function inSession<T>(visitor: Visitor, work: (tx: AccountTransaction) => Promise<T>): Promise<T> {
  return transaction('account', async (tx) => {
    await holdSession(tx, visitor)
    return work(tx)
  })
}
