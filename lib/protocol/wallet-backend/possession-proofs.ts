import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { isSameKey, type PublicJwk, publicJwkSchema } from '@/lib/formats/jose/jwk'
import { signJwt } from '@/lib/formats/jose/sign-jwt'
import { verifySelfSignedJwt } from '@/lib/formats/jose/verify-jwt'
import type { Signer } from '@/lib/formats/signer'
import { asciiText } from '../schemas'

const DEVICE_PROOF = 'device_key_pop'
const PIN_PROOF = 'pin_derived_eph_pub_pop'

/** The body of every call to the wallet backend. */
export const proofsSchema = z.object({
  device_key_pop: z.string(),
  pin_derived_eph_pub_pop: z.string().optional(),
})

export type Proofs = z.infer<typeof proofsSchema>

const sessionClaims = { aud: z.string(), wallet_backend_session_id: asciiText(200) }

// The call and its request travel inside the proof, so that a proof is good for nothing else.
const deviceProofSchema = z.object({
  ...sessionClaims,
  jti: asciiText(100),
  instance_id: z.uuid().optional(),
  call: z.string(),
  request: z.unknown(),
  pin_derived_eph_pub: z.object({ jwk: publicJwkSchema }).optional(),
})

const pinProofSchema = z.object({ ...sessionClaims, device_key: z.object({ jwk: publicJwkSchema }) })

export type DeviceProof = z.infer<typeof deviceProofSchema> & { deviceKey: PublicJwk }

export type ProofContent = { provider: string; sessionId: string; instanceId?: string; call: string; request: unknown }

/** Each proof names the other's key, which ties the PIN to this device. */
export async function createProofs(content: ProofContent, deviceKey: Signer, pinKey?: Signer): Promise<Proofs> {
  const session = { aud: content.provider, wallet_backend_session_id: content.sessionId }
  const deviceClaims = {
    ...session,
    jti: randomToken(16),
    instance_id: content.instanceId,
    call: content.call,
    request: content.request,
    pin_derived_eph_pub: pinKey && { jwk: pinKey.publicJwk },
  }
  const pinClaims = { ...session, device_key: { jwk: deviceKey.publicJwk } }
  return {
    device_key_pop: await signJwt({ typ: DEVICE_PROOF, jwk: deviceKey.publicJwk }, deviceClaims, deviceKey),
    pin_derived_eph_pub_pop: pinKey && (await signJwt({ typ: PIN_PROOF, jwk: pinKey.publicJwk }, pinClaims, pinKey)),
  }
}

export async function verifyDeviceProof(
  jwt: string,
  expected: { provider: string; call: string; now: Date },
): Promise<DeviceProof> {
  const { payload, key } = await verifySelfSignedJwt(jwt, {
    what: 'device proof',
    typ: DEVICE_PROOF,
    schema: deviceProofSchema,
    now: expected.now,
  })
  if (payload.aud !== expected.provider)
    throw new CheckError('wrong_audience', 'The device proof is for another backend.')
  if (payload.call !== expected.call) throw new CheckError('wrong_audience', 'The device proof is for another call.')
  return { ...payload, deviceKey: key }
}

/** Returns the key that the PIN gave. Whether that is the right PIN is for the signer to say. */
export async function verifyPinProof(jwt: string, device: DeviceProof, now: Date): Promise<PublicJwk> {
  const { payload, key } = await verifySelfSignedJwt(jwt, {
    what: 'PIN proof',
    typ: PIN_PROOF,
    schema: pinProofSchema,
    now,
  })
  if (payload.aud !== device.aud) throw new CheckError('wrong_audience', 'The PIN proof is for another backend.')
  if (payload.wallet_backend_session_id !== device.wallet_backend_session_id) {
    throw new CheckError('wrong_nonce', 'The PIN proof is for another session.')
  }
  if (!isSameKey(payload.device_key.jwk, device.deviceKey)) {
    throw new CheckError('invalid_key_binding', 'The PIN proof names another device key.')
  }
  if (!device.pin_derived_eph_pub || !isSameKey(device.pin_derived_eph_pub.jwk, key)) {
    throw new CheckError('invalid_key_binding', 'The device proof does not name this PIN key.')
  }
  return key
}
