import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { type Refuse, refusal, refusingAs } from '@/lib/platform/http/http-error'
import { readJson, validate } from '@/lib/platform/http/read-body'
import { type BrowserFacts, describeBrowser } from '@/lib/platform/http/user-agent'
import { providerIdentifier } from '@/lib/platform/identifiers'
import type { Call } from '@/lib/protocol/wallet-backend/calls'
import {
  type DeviceProof,
  proofsSchema,
  verifyDeviceProof,
  verifyPinProof,
} from '@/lib/protocol/wallet-backend/possession-proofs'

export const invalidProof: Refuse = refusal(400, 'invalid_proof')

export type SignedCall<R> = {
  proof: DeviceProof
  pinKey: PublicJwk | undefined
  request: R
  browser: BrowserFacts
  now: Date
}

/** Checks all that needs no stored state: the shape of the call and its two signatures. */
export async function readCall<R>(http: Request, call: Call<R, unknown>): Promise<SignedCall<R>> {
  const now = new Date()
  const { device_key_pop, pin_derived_eph_pub_pop } = await readJson(http, proofsSchema)
  return refusingAs(invalidProof, async () => {
    const proof = await verifyDeviceProof(device_key_pop, { provider: providerIdentifier(), call: call.path, now })
    const pinKey =
      pin_derived_eph_pub_pop === undefined ? undefined : await verifyPinProof(pin_derived_eph_pub_pop, proof, now)
    return { proof, pinKey, request: validate(call.request, proof.request), browser: describeBrowser(http), now }
  })
}
