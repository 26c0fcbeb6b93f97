import { z } from 'zod'
import { notFound } from '@/lib/accounts/access'
import { type Action, sessionAction } from '@/lib/accounts/actions/action'
import { recordEvent } from '@/lib/accounts/events'
import { audit, caseReferenceSchema } from '@/lib/accounts/staff/audit-log'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { STAFF_REASONS } from '@/lib/protocol/portal'
import { revokeAllInstances, revokeInstance } from '../lifecycle/revoke-instance'
import { withAccount } from '../with-account'

/** A death or an order concerns the person: it ends all their wallets, and bars new ones. */
export const staffRevokeWallet: Action = sessionAction(
  { access: 'support', fresh: true },
  z.object({ id: z.guid(), reason: z.enum(STAFF_REASONS), case_reference: caseReferenceSchema }),
  async ({ visitor, now }, { id, reason, case_reference: caseReference }) => {
    const instance = await database('provider').providerInstance.findUnique({ where: { id } })
    if (!instance) throw notFound('wallet')

    return withAccount(
      instance.accountId,
      () => notFound('wallet'),
      async (tx, account) => {
        const revocation = { reason, caseReference, now }
        const bars = reason === 'death' || reason === 'order'
        const revoked = bars
          ? await revokeAllInstances(tx, account, revocation)
          : Number(await revokeInstance(tx, account, id, revocation))
        if (!bars && revoked === 0) throw new HttpError(409, 'already_revoked', 'This wallet has been revoked before.')
        if (bars) {
          await tx.providerHolder.update({
            where: { accountId: account.id },
            data: { barredAt: now, barReason: reason },
          })
          await recordEvent(tx, account.id, 'activations_barred')
        }
        // The phone may be stolen, and signed in here too.
        await tx.accountSession.deleteMany({ where: { accountId: account.id, id: { not: visitor.sessionId } } })
        await tx.providerActivationGrant.deleteMany({ where: { accountId: account.id } })
        const details = { reason, case_reference: caseReference, wallets: revoked }
        await audit(tx, { actor: visitor.account, action: 'revoked_wallet', subject: account, details })
        return { revoked }
      },
    )
  },
)

export const liftBar: Action = sessionAction(
  { access: 'admin', fresh: true },
  z.object({ account_id: z.guid(), case_reference: caseReferenceSchema }),
  ({ visitor }, { account_id: accountId, case_reference }) =>
    withAccount(
      accountId,
      () => notFound('account'),
      async (tx, account) => {
        const { count } = await tx.providerHolder.updateMany({
          where: { accountId, barredAt: { not: null } },
          data: { barredAt: null, barReason: null },
        })
        if (count === 0) throw new HttpError(409, 'not_barred', 'This account is not barred.')
        await recordEvent(tx, accountId, 'bar_lifted')
        await audit(tx, { actor: visitor.account, action: 'lifted_bar', subject: account, details: { case_reference } })
      },
    ),
)
