import { isDeepStrictEqual } from 'node:util'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { startOfDay } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { type Device, deviceSchema } from './device'
import { invalidProof, type SignedCall } from './read-call'
import { instanceRevoked, unknownInstance } from './refusals'

export type Caller = { instanceId: string; portalAccountId: string; unlockMethod: string; device: Device; now: Date }

/** The instance is not revoked, and the device proof is its own. */
export async function admitInstance({ proof, browser, now }: SignedCall<unknown>): Promise<Caller> {
  if (!proof.instance_id) throw invalidProof('The device proof must name its instance_id.')
  const instances = database('provider').providerInstance
  const instance = await instances.findUnique({ where: { id: proof.instance_id } })
  if (!instance) throw unknownInstance()
  // Its key tag is gone, so there is no key to compare with.
  if (instance.revokedAt) throw instanceRevoked(instance.revocationReason)
  if (instance.keyTag !== thumbprint(proof.deviceKey))
    throw invalidProof("The device proof is not signed by this wallet's key.")

  // Browsers update, which can lift a block. One that stops saying what it is stays what it was.
  const known = deviceSchema.parse(instance.device)
  const isSameBrowser = browser.browser === known.browser && browser.platform === known.platform
  const device = isSameBrowser && browser.browserVersion ? { ...known, browserVersion: browser.browserVersion } : known
  const lastSeenOn = startOfDay(now)
  if (!isDeepStrictEqual(device, known) || instance.lastSeenOn < lastSeenOn) {
    await instances.updateMany({ where: { id: instance.id }, data: { device, lastSeenOn } })
  }
  return {
    instanceId: instance.id,
    portalAccountId: instance.accountId,
    unlockMethod: instance.unlockMethod,
    device,
    now,
  }
}
