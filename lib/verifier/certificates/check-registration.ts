import { CheckError } from '@/lib/formats/check-error'
import { openJwt, verifyJwt } from '@/lib/formats/jose/verify-jwt'
import { decodePasted, withoutPadding } from '@/lib/formats/pasted'
import { decodeText } from '@/lib/formats/text'
import { type ParsedCertificate, parseCertificate } from '@/lib/formats/x509/certificate'
import { REGISTRATION_CERTIFICATE, registrationSchema } from '@/lib/protocol/registration/registration-certificate'
import { importRefused } from './check-access-chain'
import { type RegistrationCertificate, readRegistration } from './read-certificates'

const what = 'registration certificate'

const JWT = /ey[\w-]+\.ey[\w-]+\.[\w-]+/

/** Bare, broken over lines, inside a registrar's JSON answer, or in base64 once more. */
function findJwt(input: Uint8Array): string {
  const text = decodeText(input)
  const inner = () => decodeText(decodePasted(text) ?? new Uint8Array())
  return JWT.exec(withoutPadding(text))?.[0] ?? JWT.exec(withoutPadding(inner()))?.[0] ?? ''
}

async function readSigned(jwt: string, now: Date): Promise<RegistrationCertificate> {
  const expected = { what, typ: REGISTRATION_CERTIFICATE, schema: registrationSchema, now }
  openJwt(jwt, expected)
  const registration = readRegistration(jwt)
  const key = registration.chain[0] && parseCertificate(registration.chain[0]).publicJwk
  if (!key) throw new CheckError('malformed', `The ${what} has no x5c header with its signer's certificate.`)
  await verifyJwt(jwt, { ...expected, key })
  if (registration.until <= now) throw new CheckError('expired', `The ${what} or its signer's certificate has expired.`)
  return registration
}

/** An intact, current registration certificate of the organisation in the access certificate. */
export async function checkRegistration(input: Uint8Array, access: ParsedCertificate, now: Date): Promise<string> {
  const { jwt, claims } = await readSigned(findJwt(input), now).catch((error) => {
    if (!(error instanceof CheckError)) throw error
    const isUntimely = error.code === 'expired' || error.code === 'not_yet_valid'
    throw importRefused(isUntimely ? 'not_in_force' : 'not_a_registration', error.message)
  })
  if (claims.sub !== access.organizationIdentifier) {
    throw importRefused('other_organisation', "Its sub is not the access certificate's organizationIdentifier.")
  }
  return jwt
}
