import { thumbprint } from '@/lib/formats/jose/jwk'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import type { DeviceProof } from '@/lib/protocol/wallet-backend/possession-proofs'
import { checkDevicePolicy } from './device-policy'
import { invalidProof } from './read-call'

/** The device proof is the instance's, the instance is not revoked, and policy accepts it. Returns its id. */
export async function admitInstance({ instance_id, deviceKey }: DeviceProof): Promise<string> {
  if (!instance_id) throw invalidProof('The device proof must name its instance_id.')
  const instance = await database('provider').providerInstance.findUnique({ where: { id: instance_id } })
  if (!instance?.keyTag) throw new HttpError(404, 'unknown_instance', 'This wallet is not known here.')
  if (instance.keyTag !== thumbprint(deviceKey))
    throw invalidProof("The device proof is not signed by this wallet's key.")
  if (instance.revokedAt) throw new HttpError(403, 'instance_revoked', 'This wallet has been revoked.')
  checkDevicePolicy(instance)
  return instance.id
}
