import { recordEvent } from '@/lib/accounts/events'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { database } from '@/lib/platform/database/client'
import type { Handler } from '@/lib/platform/http/endpoint'
import { HttpError, invalidRequest } from '@/lib/platform/http/http-error'
import { spendOnce } from '@/lib/platform/spend-once'
import type { Call } from '@/lib/protocol/wallet-backend/calls'
import { checkPin } from '@/lib/signer/check-pin'
import { PIN_SESSION_LIFETIME, type PinSession, resumePinSession } from '@/lib/signer/pin-session'
import { admitInstance, type Caller } from './admit-instance'
import { countToday } from './daily-counts'
import { labelOf } from './device'
import { checkDevicePolicy } from './policy/device-policy'
import { invalidProof, readCall, type SignedCall } from './read-call'
import { checkSessionId, sessionExpired } from './session'

export type Holder = Caller & PinSession

/** A blocked device may still give up what it has. */
type DeviceOptions = { evenIfBlocked?: true }

/** An operation for which holding the device key is enough. */
export function deviceCall<R, A>(
  call: Call<R, A>,
  run: (caller: Caller, request: R) => Promise<A>,
  options: DeviceOptions = {},
): Handler<unknown> {
  return async (http) => {
    const signed = await readCall(http, call)
    if (signed.pinKey) throw invalidRequest('This call takes no PIN proof.')
    return Response.json(await run(await admitDevice(signed, options), signed.request))
  }
}

/** An operation that needs the PIN: proven in this call, or in the one that opened its session. */
export function pinCall<R, A>(call: Call<R, A>, run: (holder: Holder, request: R) => Promise<A>): Handler<unknown> {
  return async (http) => {
    const signed = await readCall(http, call)
    const holder = await (signed.pinKey ? admitByPin(signed, signed.pinKey) : admitBySession(signed))
    return Response.json({ ...(await run(holder, signed.request)), ...sessionMembers(holder) })
  }
}

export const sessionMembers = ({ id, pinIsFresh }: PinSession): object =>
  pinIsFresh ? { wallet_backend_session_id: id, expires_in: PIN_SESSION_LIFETIME } : {}

export async function admitDevice(signed: SignedCall<unknown>, { evenIfBlocked }: DeviceOptions = {}): Promise<Caller> {
  const sessionId = await checkSessionId(signed.proof.wallet_backend_session_id, signed.now)
  const caller = await admitInstance(signed)
  if (!evenIfBlocked) await checkDevicePolicy(caller)
  await spendOnce(sessionId)
  return caller
}

/** The PIN comes last, so that no stranger, replay or refused device can use up a try. */
async function admitByPin(signed: SignedCall<unknown>, pinKey: PublicJwk): Promise<Holder> {
  const caller = await admitDevice(signed)
  try {
    return { ...caller, ...(await checkPin(caller.instanceId, pinKey, caller.now)) }
  } catch (error) {
    if (error instanceof HttpError && error.code === 'wrong_pin' && error.options.members?.tries_left === 0) {
      await countToday(database('provider'), 'pinLocks', caller.now)
      await recordEvent(database('provider'), caller.portalAccountId, 'pin_locked', labelOf(caller))
    }
    throw error
  }
}

async function admitBySession(signed: SignedCall<unknown>): Promise<Holder> {
  const { proof, now } = signed
  const caller = await admitInstance(signed)
  await checkDevicePolicy(caller)
  const session = await resumePinSession(caller.instanceId, proof.wallet_backend_session_id, now)
  if (!session) throw await sessionExpired()
  await spendOnce({
    value: `device proof:${caller.instanceId}:${proof.jti}`,
    expiresAt: session.expiresAt,
    refusal: () => invalidProof('The device proof has been used before.'),
  })
  return { ...caller, ...session }
}
