import { z } from 'zod'
import { HttpError } from '@/lib/platform/http/http-error'
import { notFound } from '../access'
import { type Action, sessionAction } from '../actions/action'
import { recordEvent } from '../events'
import { notify } from '../notify'
import { inSession } from '../sessions/in-session'
import { replaceRecoveryCodes } from './recovery-codes'

/** The last factor may go while recovery codes are left, since it may be on a lost phone. Sign-in then takes one of those. */
export const removeFactors: Action = sessionAction(
  { access: 'person', fresh: true },
  z.object({ ids: z.array(z.guid()).min(1).max(50) }),
  ({ visitor, device }, { ids }) =>
    inSession(visitor, async (tx) => {
      const where = { accountId: visitor.account.id }
      const { count } = await tx.accountFactor.deleteMany({ where: { ...where, id: { in: ids } } })
      if (count < new Set(ids).size) throw notFound('second factor')
      if ((await tx.accountFactor.count({ where })) + (await tx.accountRecoveryCode.count({ where })) === 0) {
        throw new HttpError(409, 'last_factor', 'Add another second factor or get new recovery codes first.')
      }
      await recordEvent(tx, where.accountId, 'factor_removed', device)
      await notify(tx, visitor.account.email, { kind: 'factorsChanged', device })
    }),
)

export const renewRecoveryCodes: Action = sessionAction(
  { access: 'person', fresh: true },
  z.object({}),
  ({ visitor, device }) =>
    inSession(visitor, async (tx) => {
      await recordEvent(tx, visitor.account.id, 'recovery_codes_renewed', device)
      await notify(tx, visitor.account.email, { kind: 'factorsChanged', device })
      return { recovery_codes: await replaceRecoveryCodes(tx, visitor.account.id) }
    }),
)
