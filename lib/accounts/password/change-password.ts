import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { throttle } from '@/lib/platform/throttle'
import { type Action, fieldError, sessionAction } from '../actions/action'
import { inSession } from '../sessions/in-session'
import { GUESSES_FROM_ONE_PLACE } from './limits'
import { checkNewPassword, hashPassword, verifyPassword } from './password-hash'
import { replacePassword } from './replace-password'

const inputSchema = z.object({ current: z.string().max(1000), password: z.string() })

/** Asks for the old one too: a stolen phone may hold both a session and the second factor. */
export const changePassword: Action = sessionAction(
  { access: 'person', fresh: true },
  inputSchema,
  async (context, input) => {
    const { id, email } = context.visitor.account
    checkNewPassword(input.password, email)
    await throttle(GUESSES_FROM_ONE_PLACE, { subject: email, from: 'a session' }, context.now)
    const account = await database('account').account.findUnique({ where: { id } })
    if (!(await verifyPassword(input.current, account?.passwordHash))) {
      throw fieldError('current', 'wrong_password', 'The current password is wrong.')
    }
    const passwordHash = await hashPassword(input.password)
    await inSession(context.visitor, (tx) => replacePassword(tx, context, passwordHash))
  },
)
