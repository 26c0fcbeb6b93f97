import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { Certificate } from '@/lib/formats/x509/certificate'
import type { PresentationRequest } from '@/lib/protocol/openid4vp/request-object'
import { unregisteredClaims } from '@/lib/protocol/registration/registered-claims'
import {
  REGISTRATION_FORMAT,
  verifyRegistrationCertificate,
} from '@/lib/protocol/registration/registration-certificate'
import type { Wallet } from '../wallet'
import { describeRegistration } from './describe-registration'
import type { VerifierView } from './verifier-view'

/** Who asks comes from the access certificate; why, and for what at most, from the registration certificate. */
export async function describeVerifier(
  wallet: Wallet,
  accessCertificate: Certificate,
  request: PresentationRequest,
  registrars: Bytes[],
): Promise<VerifierView> {
  const { commonName, subject, dnsNames, organizationIdentifier, issuerName, notAfter } = accessCertificate
  const unregistered = {
    name: commonName || subject,
    identifier: organizationIdentifier,
    domain: dnsNames[0],
    domains: dnsNames,
    certifiedBy: issuerName,
    certifiedUntil: notAfter.toISOString(),
    purpose: {},
    unregisteredClaims: [],
  }
  const info = request.verifier_info?.find(({ format }) => format === REGISTRATION_FORMAT)
  if (!info) return { ...unregistered, registration: 'missing' }

  try {
    const expected = { accessCertificate, anchors: registrars, now: wallet.now() }
    const registration = await verifyRegistrationCertificate(String(info.data), expected)
    return {
      ...unregistered,
      ...describeRegistration(registration, wallet.settings.allowLoopbackHttp),
      registration: 'valid',
      unregisteredClaims: unregisteredClaims(request.dcql_query, registration.credentials),
    }
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    return { ...unregistered, registration: 'invalid' }
  }
}
