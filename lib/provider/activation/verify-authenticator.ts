import { verifyRegistrationResponse } from '@simplewebauthn/server'
import { decodeAttestationObject } from '@simplewebauthn/server/helpers'
import { fromBase64Url, toBase64Url } from '@/lib/formats/bytes'
import { refusal } from '@/lib/platform/http/http-error'
import type { Registration } from '@/lib/protocol/wallet-backend/authenticator-registration'
import type { Authenticator } from '../device'

const invalidRegistration = refusal(400, 'invalid_registration')

// For the other formats the library fetches revocation lists from addresses in the sender's own certificates.
// Passkeys on Android and Apple devices use `none`.
const FORMATS: string[] = ['none', 'packed', 'tpm']

/** The platform authenticator's registration stands in for the attestation that an app store build would have. */
export async function verifyAuthenticator(
  registration: Registration,
  expected: { challenge: Uint8Array; origin: string },
): Promise<Authenticator> {
  if (registration.authenticatorAttachment !== 'platform') {
    throw invalidRegistration('The authenticator must be part of the device.')
  }
  try {
    const format = decodeAttestationObject(fromBase64Url(registration.response.attestationObject)).get('fmt')
    if (!FORMATS.includes(format)) throw new Error(`The attestation format must be one of ${FORMATS.join(', ')}`)

    const { registrationInfo } = await verifyRegistrationResponse({
      response: { ...registration, authenticatorAttachment: 'platform', clientExtensionResults: {} },
      expectedChallenge: toBase64Url(expected.challenge),
      expectedOrigin: expected.origin,
      expectedRPID: new URL(expected.origin).hostname,
      requireUserVerification: true,
    })
    if (!registrationInfo) throw new Error('The attestation signature is wrong')

    return {
      model: registrationInfo.aaguid,
      format,
      backupEligible: registrationInfo.credentialDeviceType === 'multiDevice',
      backedUp: registrationInfo.credentialBackedUp,
    }
  } catch (error) {
    throw invalidRegistration(`The passkey was refused. ${(error as Error).message.slice(0, 200)}.`)
  }
}
