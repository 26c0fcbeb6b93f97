import { HttpError } from '@/lib/platform/http/http-error'
import { NONCE_LIFETIME, nonces } from '@/lib/platform/nonce'
import type { SingleUse } from '@/lib/platform/spend-once'
import { SESSION_EXPIRED } from '@/lib/protocol/wallet-backend/calls'
import { SESSION_KEY } from './keys'

const sessionIds = nonces(SESSION_KEY, 'session')

export async function startSession(): Promise<Response> {
  return Response.json({ session_id: await sessionIds.create(), expires_in: NONCE_LIFETIME })
}

export async function sessionExpired(): Promise<HttpError> {
  return new HttpError(SESSION_EXPIRED, 'session_expired', 'The session has expired or has been used.', {
    members: { wallet_backend_session_id: await sessionIds.create() },
  })
}

/** Checks an id from the session endpoint. The caller spends it, once it knows the device. */
export async function checkSessionId(id: string, now: Date): Promise<SingleUse> {
  const expiresAt = await sessionIds.expiryOf(id, now)
  if (!expiresAt) throw await sessionExpired()
  return { value: `provider session:${id}`, expiresAt, refusal: sessionExpired }
}
