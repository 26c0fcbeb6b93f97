import type { Handler } from '@/lib/platform/http/endpoint'
import { invalidRequest } from '@/lib/platform/http/http-error'
import { spendOnce } from '@/lib/platform/spend-once'
import type { Call } from '@/lib/protocol/wallet-backend/calls'
import { checkPin } from '@/lib/signer/check-pin'
import { PIN_SESSION_LIFETIME, type PinSession, resumePinSession } from '@/lib/signer/pin-session'
import { admitInstance } from './admit-instance'
import { invalidProof, readCall, type SignedCall } from './read-call'
import { checkSessionId, sessionExpired } from './session'

export type Caller = { instanceId: string; now: Date }
export type Holder = Caller & PinSession

/** An operation for which holding the device key is enough. */
export function deviceCall<R, A>(call: Call<R, A>, run: (caller: Caller, request: R) => Promise<A>): Handler<unknown> {
  return async (http) => {
    const signed = await readCall(http, call)
    if (signed.pinKey) throw invalidRequest('This call takes no PIN proof.')
    return Response.json(await run(await admitDevice(signed), signed.request))
  }
}

/** An operation that needs the PIN: proven in this call, or in the one that opened its session. */
export function pinCall<R, A>(call: Call<R, A>, run: (holder: Holder, request: R) => Promise<A>): Handler<unknown> {
  return async (http) => {
    const signed = await readCall(http, call)
    const holder = await admitHolder(signed)
    return Response.json({ ...(await run(holder, signed.request)), ...sessionMembers(holder) })
  }
}

export const sessionMembers = ({ id, pinIsFresh }: PinSession): object =>
  pinIsFresh ? { wallet_backend_session_id: id, expires_in: PIN_SESSION_LIFETIME } : {}

async function admitDevice({ proof, now }: SignedCall<unknown>): Promise<Caller> {
  const sessionId = await checkSessionId(proof.wallet_backend_session_id, now)
  const instanceId = await admitInstance(proof)
  await spendOnce(sessionId)
  return { instanceId, now }
}

/** The PIN comes last, so that no stranger, replay or refused device can use up a try. */
async function admitHolder(signed: SignedCall<unknown>): Promise<Holder> {
  const { proof, pinKey, now } = signed
  if (pinKey) {
    const device = await admitDevice(signed)
    return { ...device, ...(await checkPin(device.instanceId, pinKey, now)) }
  }

  const instanceId = await admitInstance(proof)
  const session = await resumePinSession(instanceId, proof.wallet_backend_session_id, now)
  if (!session) throw await sessionExpired()
  await spendOnce({
    value: `device proof:${instanceId}:${proof.jti}`,
    expiresAt: session.expiresAt,
    refusal: () => invalidProof('The device proof has been used before.'),
  })
  return { instanceId, now, ...session }
}
