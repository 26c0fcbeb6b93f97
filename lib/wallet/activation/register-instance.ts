import { type Bytes, randomBytes, toBase64Url } from '@/lib/formats/bytes'
import { registrationChallenge } from '@/lib/protocol/wallet-backend/authenticator-registration'
import {
  type AccountGrant,
  activation,
  pinSessionSchema,
  type UnlockRequest,
} from '@/lib/protocol/wallet-backend/calls'
import { derivePinKey } from '../pin/derive-pin-key'
import { checkNewPin } from '../pin/pin-rules'
import { pinWasRight } from '../pin/pin-state'
import { callProvider, fetchSessionId } from '../provider/call-provider'
import { createDeviceKey, deviceSigner, instances } from '../provider/instance'
import type { Change } from '../vault/vault'
import type { Environment } from '../wallet'

/** Sets up the unlock method. `request` is what the provider learns of it. */
export type SetUpUnlock<U> = (challenge: Bytes) => Promise<U & { request: UnlockRequest }>

/** Registers a new device key and PIN with the provider. Returns the first records of the vault. */
export async function registerInstance<U>(
  env: Environment,
  { pin, grant }: { pin: string; grant: AccountGrant },
  setUpUnlock: SetUpUnlock<U>,
): Promise<{ unlock: U; records: Change[] }> {
  checkNewPin(pin)

  const [sessionId, deviceKey] = await Promise.all([fetchSessionId(env), createDeviceKey()])
  const unlock = await setUpUnlock(registrationChallenge(sessionId, deviceKey.publicJwk))

  const pinSalt = randomBytes(32)
  const answer = await callProvider(
    env,
    activation,
    { ...unlock.request, ...grant },
    {
      sessionId,
      deviceKey: await deviceSigner(deviceKey),
      pinKey: await derivePinKey(pinSalt, pin),
    },
  )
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
