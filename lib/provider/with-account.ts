import { signInNeeded } from '@/lib/accounts/access'
import { type Account, findAccount, lockAccount } from '@/lib/accounts/account'
import { holdSession } from '@/lib/accounts/sessions/in-session'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { type Transaction, transaction } from '@/lib/platform/database/client'

/** The provider, its signer and its portal's accounts are one party, so one transaction can span them. */
export type ProviderTransaction = Transaction<'provider' | 'signer' | 'account'>

export const providerTransaction = <T>(work: (tx: ProviderTransaction) => Promise<T>): Promise<T> =>
  transaction(['provider', 'signer', 'account'], work)

/** Runs a change to an account's wallets with no other beside it. `gone` answers for an account that was purged. */
export function withAccount<T>(
  accountId: string,
  gone: () => Error,
  work: (tx: ProviderTransaction, account: Account) => Promise<T>,
): Promise<T> {
  return providerTransaction(async (tx) => {
    const account = (await lockAccount(tx, accountId)) && (await findAccount(accountId, tx))
    if (!account) throw gone()
    return work(tx, account)
  })
}

/** The same for a holder at the portal, and only while their session lasts. */
export function asHolder<T>(
  visitor: Visitor,
  work: (tx: ProviderTransaction, account: Account) => Promise<T>,
): Promise<T> {
  return withAccount(visitor.account.id, signInNeeded, async (tx, account) => {
    await holdSession(tx, visitor)
    return work(tx, account)
  })
}
