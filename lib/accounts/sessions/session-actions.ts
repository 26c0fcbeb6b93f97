import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { notFound } from '../access'
import { type Action, sessionAction } from '../actions/action'
import { recordEvent } from '../events'
import { clearSessionCookie } from './cookie'
import { inSession } from './in-session'

export const signOut: Action = sessionAction({ access: 'password' }, z.object({}), async ({ visitor }) => {
  await database('account').accountSession.deleteMany({ where: { id: visitor.sessionId } })
  await clearSessionCookie()
})

export const endSession: Action = sessionAction(
  { access: 'person' },
  z.object({ id: z.guid() }),
  ({ visitor, device }, { id }) =>
    inSession(visitor, async (tx) => {
      const { count } = await tx.accountSession.deleteMany({ where: { id, accountId: visitor.account.id } })
      if (count === 0) throw notFound('session')
      await recordEvent(tx, visitor.account.id, 'sessions_ended', device)
    }),
)

export const endAllOtherSessions: Action = sessionAction({ access: 'person' }, z.object({}), ({ visitor, device }) =>
  inSession(visitor, async (tx) => {
    // Those that are halfway stay, or a thief's session could keep the owner from ever finishing a sign-in.
    await tx.accountSession.deleteMany({
      where: { accountId: visitor.account.id, id: { not: visitor.sessionId }, factorAt: { not: null } },
    })
    await recordEvent(tx, visitor.account.id, 'sessions_ended', device)
  }),
)
