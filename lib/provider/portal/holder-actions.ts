import { z } from 'zod'
import { notFound } from '@/lib/accounts/access'
import { type Action, fieldError, sessionAction } from '@/lib/accounts/actions/action'
import { deleteAccount } from '@/lib/accounts/delete-account'
import { recordEvent } from '@/lib/accounts/events'
import { clearSessionCookie } from '@/lib/accounts/sessions/cookie'
import { endOtherSessions } from '@/lib/accounts/sessions/session'
import { mayUse } from '@/lib/platform/database/privileges'
import { HttpError } from '@/lib/platform/http/http-error'
import { linkWallet } from '../activation/activation-grant'
import { revokeAllInstances, revokeInstance } from '../lifecycle/revoke-instance'
import { asHolder } from '../with-account'

const revokeWallet = sessionAction(
  { access: 'person', fresh: true },
  z.object({ id: z.guid(), reason: z.enum(['lost', 'user_request']) }),
  ({ visitor, device, now }, { id, reason }) =>
    asHolder(visitor, async (tx, account) => {
      if (!(await tx.providerInstance.count({ where: { id, accountId: account.id } }))) throw notFound('wallet')
      // Whoever has the phone may have removed the wallet first. What follows must happen all the same.
      await revokeInstance(tx, account, id, { reason, now })
      if (reason !== 'lost') return

      await endOtherSessions(tx, visitor)
      await tx.providerActivationGrant.deleteMany({ where: { accountId: account.id } })
      await recordEvent(tx, account.id, 'sessions_ended', device)
    }),
)

/** On any node with the portal: an account must not go while a wallet of it lives. */
export const purgeAccount: Action = sessionAction(
  { access: 'person', fresh: true },
  z.object({ email: z.string() }),
  async ({ visitor, now }, typed) => {
    if (!(await mayUse('provider_holder')))
      throw new HttpError(409, 'provider_only', "Delete this account in the Wallet Provider's portal.")
    await asHolder(visitor, async (tx, account) => {
      // A purge would take the name off all that they did as staff.
      if (account.role !== 'person')
        throw new HttpError(409, 'staff_account', 'An operator must end your staff role first.')
      if (typed.email.trim().toLowerCase() !== account.email)
        throw fieldError('email', 'wrong_email', "Type this account's e-mail address.")
      if (await tx.providerHolder.count({ where: { accountId: account.id, barredAt: { not: null } } })) {
        throw new HttpError(409, 'account_barred', 'Support must lift the bar on this account first.')
      }
      await revokeAllInstances(tx, account, { reason: 'user_request', now, quietly: true })
      await deleteAccount(tx, account)
    })
    await clearSessionCookie()
  },
)

export const holderActions: Record<string, Action> = {
  'link-wallet': linkWallet,
  'revoke-wallet': revokeWallet,
}
