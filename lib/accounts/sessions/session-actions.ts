import { z } from 'zod'
import { database, transaction } from '@/lib/platform/database/client'
import { notFound, signInNeeded } from '../access'
import { lockAccount } from '../account'
import { type Action, sessionAction } from '../actions/action'
import { recordEvent } from '../events'
import { clearSessionCookie } from './cookie'
import { endOtherSessions } from './session'

export const signOut: Action = sessionAction({ access: 'password' }, z.object({}), async ({ visitor }) => {
  await database('account').accountSession.deleteMany({ where: { id: visitor.sessionId } })
  await clearSessionCookie()
})

export const endSession: Action = sessionAction(
  { access: 'person' },
  z.object({ id: z.guid() }),
  ({ visitor, device }, { id }) =>
    transaction('account', async (tx) => {
      if (!(await lockAccount(tx, visitor.account.id))) throw signInNeeded()
      const { count } = await tx.accountSession.deleteMany({ where: { id, accountId: visitor.account.id } })
      if (count === 0) throw notFound('session')
      await recordEvent(tx, visitor.account.id, 'sessions_ended', device)
    }),
)

export const endAllOtherSessions: Action = sessionAction({ access: 'person' }, z.object({}), ({ visitor, device }) =>
  transaction('account', async (tx) => {
    if (!(await lockAccount(tx, visitor.account.id))) throw signInNeeded()
    await endOtherSessions(tx, visitor)
    await recordEvent(tx, visitor.account.id, 'sessions_ended', device)
  }),
)
