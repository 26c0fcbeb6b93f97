import { toBase64Url } from '@/lib/formats/bytes'
import { invalidRegistration, verifyRegistration } from '@/lib/platform/webauthn'
import type { Registration } from '@/lib/protocol/wallet-backend/authenticator-registration'
import type { Authenticator } from '../device'

/** The platform authenticator's registration stands in for the attestation that an app store build would have. */
export async function verifyAuthenticator(
  registration: Registration,
  expected: { challenge: Uint8Array; origin: string },
): Promise<Authenticator> {
  if (registration.authenticatorAttachment !== 'platform') {
    throw invalidRegistration('The authenticator must be part of the device.')
  }
  const passkey = await verifyRegistration(registration, { ...expected, challenge: toBase64Url(expected.challenge) })
  return {
    model: passkey.aaguid,
    format: passkey.fmt,
    backupEligible: passkey.credentialDeviceType === 'multiDevice',
    backedUp: passkey.credentialBackedUp,
  }
}
