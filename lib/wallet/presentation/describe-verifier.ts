import { CheckError } from '@/lib/formats/check-error'
import { thumbprint } from '@/lib/formats/jose/jwk'
import type { Certificate } from '@/lib/formats/x509/certificate'
import type { PresentationRequest, SignedRequest } from '@/lib/protocol/openid4vp/request-object'
import { unregisteredClaims } from '@/lib/protocol/registration/registered-claims'
import {
  REGISTRATION_FORMAT,
  type VerifiedRegistration,
  verifyRegistrationCertificate,
} from '@/lib/protocol/registration/registration-certificate'
import { isSafeUrl } from '@/lib/protocol/urls'
import type { Wallet } from '../wallet'
import { checkStanding } from './check-standing'
import { describeRegistration } from './describe-registration'
import type { RevocationLists } from './revocation-lists'
import type { VerifierView } from './verifier-view'

/**
 * Who asks comes from the access certificate; why, and for what at most, from the registration certificate.
 * Throws for a Relying Party that may no longer ask.
 */
export async function describeVerifier(
  wallet: Wallet,
  { path, domain }: SignedRequest,
  request: PresentationRequest & { purpose?: string },
  lists: RevocationLists,
): Promise<VerifierView> {
  const [accessCertificate] = path
  const registration = await registrationIn(request, wallet, accessCertificate, lists)
  await checkStanding(wallet, lists, path, typeof registration === 'string' ? undefined : registration)

  const { commonName, subject, dnsNames, organizationIdentifier, issuerName, notAfter } = accessCertificate
  const identity = {
    name: commonName || subject,
    identifier: organizationIdentifier,
    domain: domain ?? dnsNames[0],
    domains: dnsNames,
    certifiedBy: issuerName,
    certifiedUntil: notAfter.toISOString(),
    key: thumbprint(accessCertificate.publicJwk),
    entityId: isSafeUrl(request.entity_id ?? '', wallet.settings.allowLoopbackHttp) ? request.entity_id : undefined,
  }
  if (typeof registration === 'string') {
    return { ...identity, registration, purpose: {}, unregisteredPurpose: request.purpose, unregisteredClaims: [] }
  }
  return {
    ...identity,
    ...describeRegistration(registration, wallet.settings.allowLoopbackHttp),
    registration: 'valid',
    unregisteredClaims: unregisteredClaims(request.dcql_query, registration.credentials),
  }
}

async function registrationIn(
  request: PresentationRequest,
  wallet: Wallet,
  accessCertificate: Certificate,
  lists: RevocationLists,
): Promise<VerifiedRegistration | 'missing' | 'invalid'> {
  const info = request.verifier_info?.find(({ format }) => format === REGISTRATION_FORMAT)
  if (!info) return 'missing'
  const expected = { accessCertificate, anchors: await lists.registrars, now: wallet.now() }
  try {
    return await verifyRegistrationCertificate(String(info.data), expected)
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    return 'invalid'
  }
}
