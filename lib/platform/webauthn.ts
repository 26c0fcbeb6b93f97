import { type VerifiedRegistrationResponse, verifyRegistrationResponse } from '@simplewebauthn/server'
import { decodeAttestationObject } from '@simplewebauthn/server/helpers'
import { fromBase64Url } from '@/lib/formats/bytes'
import type { Registration } from '@/lib/protocol/wallet-backend/authenticator-registration'
import { refusal } from './http/http-error'

export const invalidRegistration = refusal(400, 'invalid_registration')

// For the other formats the library fetches revocation lists from addresses in the sender's own certificates.
// Passkeys on Android and Apple devices use `none`.
const FORMATS: string[] = ['none', 'packed', 'tpm']

/** WebAuthn's own limit, which the library leaves to its caller. */
const MAX_CREDENTIAL_ID_BYTES = 1023

export type RegisteredPasskey = NonNullable<VerifiedRegistrationResponse['registrationInfo']>

/** A WebAuthn registration with user verification. `challenge` is in base64url. */
export async function verifyRegistration(
  registration: Registration,
  expected: { challenge: string; origin: string },
): Promise<RegisteredPasskey> {
  try {
    const format = decodeAttestationObject(fromBase64Url(registration.response.attestationObject)).get('fmt')
    if (!FORMATS.includes(format)) throw new Error(`The attestation format must be one of ${FORMATS.join(', ')}`)

    const { registrationInfo } = await verifyRegistrationResponse({
      response: { ...registration, authenticatorAttachment: undefined, clientExtensionResults: {} },
      expectedChallenge: expected.challenge,
      expectedOrigin: expected.origin,
      expectedRPID: new URL(expected.origin).hostname,
      requireUserVerification: true,
    })
    if (!registrationInfo) throw new Error('The attestation signature is wrong')
    if (fromBase64Url(registrationInfo.credential.id).length > MAX_CREDENTIAL_ID_BYTES) {
      throw new Error('The credential id is too long')
    }
    return registrationInfo
  } catch (error) {
    throw invalidRegistration(`The passkey was refused. ${(error as Error).message.slice(0, 200)}.`)
  }
}
