import { type Bytes, fromBase64, sha256Base64Url, toBase64 } from '@/lib/formats/bytes'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { type PublicJwk, thumbprint } from '@/lib/formats/jose/jwk'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { readX5c } from '@/lib/formats/jose/x5c'
import { addSeconds, startOfDay, toSeconds } from '@/lib/formats/time'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { issueCertificate } from '@/lib/formats/x509/issue-certificate'
import { trustAddress } from '@/lib/platform/identifiers'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { allocateStatusEntry } from '@/lib/platform/status/status-entries'
import { isPidType } from '@/lib/protocol/openid4vci/pid'
import { type Applicant, accessNamesOf, type RegisteredUse } from '@/lib/protocol/registration/applicant'
import { typesIn } from '@/lib/protocol/registration/registered-claims'
import { REGISTRATION_CERTIFICATE } from '@/lib/protocol/registration/registration-certificate'
import { accessCrlUri } from '@/lib/protocol/trusted-list/trusted-list'
import { authorityFor, backdated } from '../authority'
import { CERTIFICATE_LIFETIME } from '../certify-keys'
import { REGISTRAR_KEY } from '../keys'

/** A certificate that a Relying Party should have, before it is signed. */
export type Draft = {
  useId: string | undefined
  /** Of all that it says but its dates. */
  digest: string
  /** When it would end if it were signed now. */
  expiresAt: Date
  /** Whether an earlier one comes from the keys that would sign now. */
  hasSameSigner(certificate: string): boolean
  sign(id: string): Promise<{ certificate: string; serialNumber?: string }>
}

const REGISTRATION_POLICY = '0.4.0.19475.3.1'

const digestOf = (content: object): string => sha256Base64Url(JSON.stringify(content))

/** A chain's key and CA, which a renewal leaves as they are. */
function signerOf([certificate]: Bytes[]): string {
  const { publicJwk, issuer } = parseCertificate(certificate as Bytes)
  return `${publicJwk && thumbprint(publicJwk)} ${issuer}`
}

function entitlementsOf({ provides }: RegisteredUse): string[] {
  const roles = provides
    ? provides.flatMap(typesIn).map((type) => (isPidType(type) ? 'PID_Provider' : 'Non_Q_EAA_Provider'))
    : ['Service_Provider']
  return [...new Set(roles)].map((role) => `https://uri.etsi.org/19475/Entitlement/${role}`)
}

export async function draftAccessCertificate(applicant: Applicant, publicJwk: PublicJwk, now: Date): Promise<Draft> {
  const issuer = await authorityFor('relying-parties', now)
  const content = {
    ...accessNamesOf(applicant),
    organizationIdentifier: applicant.id,
    crlUri: accessCrlUri(trustAddress()),
    publicJwk,
  }
  const expiresAt = addSeconds(startOfDay(now), CERTIFICATE_LIFETIME)
  return {
    useId: undefined,
    digest: digestOf(content),
    expiresAt,
    hasSameSigner: (held) => parseCertificate(fromBase64(held)).issuer === parseCertificate(issuer.certificate).subject,
    async sign() {
      // Not in the digest, so that a new CA renews a certificate, and does not revoke it.
      const crlUri = accessCrlUri(trustAddress(), issuer.version)
      const der = await issueCertificate({ ...content, crlUri, issuer, notBefore: backdated(now), notAfter: expiresAt })
      return { certificate: toBase64(der), serialNumber: parseCertificate(der).serialNumber }
    },
  }
}

/** After ETSI TS 119 475. Says why a Relying Party asks, and for what at most, while the registrar's certificate lasts. */
export async function draftRegistration(applicant: Applicant, use: RegisteredUse, now: Date): Promise<Draft> {
  const signer = await certifiedKey(REGISTRAR_KEY, now)
  const content = {
    sub: applicant.id,
    name: applicant.name,
    sub_ln: applicant.legalName,
    // A party is supervised where it is established.
    country: applicant.supervisoryAuthority?.country,
    registry_uri: trustAddress(),
    entitlements: entitlementsOf(use),
    srv_description: [[{ lang: 'en', value: applicant.name }]],
    info_uri: applicant.url,
    entity_id: applicant.entityId,
    support_uri: applicant.supportUris.length > 1 ? applicant.supportUris : applicant.supportUris[0],
    supervisory_authority: applicant.supervisoryAuthority,
    intended_use_id: use.id,
    purpose: use.purpose ? [{ lang: 'en', value: use.purpose }] : [],
    privacy_policy: use.privacyPolicy ?? applicant.privacyPolicy,
    credentials: use.credentials,
    provides_attestations: use.provides,
    policy_id: [REGISTRATION_POLICY],
  }
  return {
    useId: use.id,
    digest: digestOf(content),
    expiresAt: signer.certifiedUntil,
    hasSameSigner: (held) =>
      signerOf(readX5c('registration', decodeJwt('registration', held).header)) === signerOf(signer.chain),
    async sign(id) {
      const status = { status_list: await allocateStatusEntry('registry', id) }
      const claims = { ...content, iat: toSeconds(now), exp: toSeconds(signer.certifiedUntil), status }
      return { certificate: await signCertifiedJwt(REGISTRATION_CERTIFICATE, claims, signer) }
    },
  }
}
