import { z } from 'zod'
import { config } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import { signInNeeded } from '../access'
import { type Action, fieldError, sessionAction } from '../actions/action'
import { addFactor } from './add-factor'
import { appSecrets, authenticatorApp, newAppSecret, stepOf } from './app-codes'

/** Gives the same secret until it is added, so that reloading the page does not outdate what was scanned. */
export const beginApp: Action = sessionAction({ access: 'factors' }, z.object({}), async ({ visitor, now }) => {
  const { sessionId: id, account } = visitor
  const sessions = database('account').accountSession
  const pendingAppSecret = await appSecrets.seal(newAppSecret(), account.id)
  await sessions.updateMany({ where: { id, pendingAppSecret: null }, data: { pendingAppSecret } })

  const secret = await appSecrets.open(
    (await sessions.findUnique({ where: { id } }))?.pendingAppSecret ?? '',
    account.id,
  )
  if (!secret) throw signInNeeded()
  const app = authenticatorApp(secret, account.email)
  // It tells nothing that the secret beside it does not.
  const current_code = config().mode === 'demo' ? app.generate({ timestamp: now.getTime() }) : undefined
  return { secret, uri: app.toString(), current_code }
})

export const addApp: Action = sessionAction(
  { access: 'factors' },
  z.object({ code: z.string().max(50) }),
  (context, { code }) =>
    addFactor(context, async (tx) => {
      const { sessionId: id, account } = context.visitor
      const sealedSecret = (await tx.accountSession.findUnique({ where: { id } }))?.pendingAppSecret
      const secret = sealedSecret && (await appSecrets.open(sealedSecret, account.id))
      const counter = secret && stepOf(secret, code.replace(/\s/g, ''), context.now)
      if (!sealedSecret || !counter) throw fieldError('code', 'wrong_code', 'The code is wrong.')
      await tx.accountSession.update({ where: { id }, data: { pendingAppSecret: null } })
      return { kind: 'app', sealedSecret, counter }
    }),
)
