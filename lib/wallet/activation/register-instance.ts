import { type Bytes, randomBytes, toBase64Url } from '@/lib/formats/bytes'
import { registrationChallenge } from '@/lib/protocol/wallet-backend/authenticator-registration'
import { activation, pinSessionSchema, type RequestOf } from '@/lib/protocol/wallet-backend/calls'
import { derivePinKey } from '../pin/derive-pin-key'
import { isTrivialPin, isWellFormedPin } from '../pin/pin-rules'
import { pinWasRight } from '../pin/pin-state'
import { callProvider, fetchSessionId } from '../provider/call-provider'
import { createDeviceKey, deviceSigner, instances } from '../provider/instance'
import type { Change } from '../vault/vault'
import type { Environment } from '../wallet'
import { WalletError } from '../wallet-error'

/** Sets up the unlock method. `request` is what the provider learns of it. */
export type SetUpUnlock<U> = (challenge: Bytes) => Promise<U & { request: RequestOf<typeof activation> }>

/** Registers a new device key and PIN with the provider. Returns the first records of the vault. */
export async function registerInstance<U>(
  env: Environment,
  pin: string,
  setUpUnlock: SetUpUnlock<U>,
): Promise<{ unlock: U; records: Change[] }> {
  if (!isWellFormedPin(pin) || isTrivialPin(pin)) throw new WalletError('weak_pin')

  const [sessionId, deviceKey] = await Promise.all([fetchSessionId(env), createDeviceKey()])
  const unlock = await setUpUnlock(registrationChallenge(sessionId, deviceKey.publicJwk))

  const pinSalt = randomBytes(32)
  const answer = await callProvider(env, activation, unlock.request, {
    sessionId,
    deviceKey: await deviceSigner(deviceKey),
    pinKey: await derivePinKey(pinSalt, pin),
  })
  const { instance_id, client_id, status_list, trust_anchor } = answer.json(activation.response)

  const instance = instances.put({
    id: 'instance',
    instanceId: instance_id,
    clientId: client_id,
    deviceKey,
    pinSalt: toBase64Url(pinSalt),
    status: status_list,
    providerAnchor: trust_anchor,
  })
  return { unlock, records: [instance, pinWasRight(answer.json(pinSessionSchema), env.now())] }
}
