import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds } from '@/lib/formats/time'
import { transaction } from '@/lib/platform/database/client'
import { signInNeeded } from '../access'
import { type AccountTransaction, lockAccount } from '../account'
import type { SessionContext } from '../actions/action'
import { recordEvent } from '../events'
import { replacePassword } from '../password/replace-password'
import { audit } from '../staff/audit-log'
import { setSessionCookie } from './cookie'
import { rememberBrowser } from './known-browser'
import { SESSION_LIFETIME } from './session'

/**
 * Notes that the session has just proven a second factor, together with whatever `prove` writes. A session that was
 * halfway gets a new token, so that one stolen earlier does not come along.
 */
export async function proveSecondFactor<T>(
  context: SessionContext,
  prove: (tx: AccountTransaction) => Promise<T>,
): Promise<T> {
  const { visitor, device, now } = context
  const { account, sessionId: id } = visitor
  const token = visitor.stage === 'signed_in' ? undefined : randomToken()

  const result = await transaction('account', async (tx) => {
    const session = (await lockAccount(tx, account.id)) && (await tx.accountSession.findUnique({ where: { id } }))
    if (!session) throw signInNeeded()
    const proven = await prove(tx)

    const renewed = token && { tokenDigest: sha256Base64Url(token), expiresAt: addSeconds(now, SESSION_LIFETIME) }
    await tx.accountSession.update({ where: { id }, data: { factorAt: now, pendingPasswordHash: null, ...renewed } })
    if (session.pendingPasswordHash) await replacePassword(tx, context, session.pendingPasswordHash)
    if (token) await recordEvent(tx, account.id, 'signed_in', device)
    if (token && account.role !== 'person') await audit(tx, { actor: account, action: 'signed_in' })
    return proven
  })

  if (token) await Promise.all([setSessionCookie(token), rememberBrowser(account.email)])
  return result
}
