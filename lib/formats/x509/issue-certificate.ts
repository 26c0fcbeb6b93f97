import * as asn from '@peculiar/asn1-x509'
import { type Bytes, concatBytes, fromBase64Url, randomBytes, sha256 } from '../bytes'
import type { PublicJwk } from '../jose/jwk'
import type { Signer } from '../signer'
import { parseCertificate } from './certificate'
import {
  type AlternativeNames,
  alternativeNameExtensions,
  authorityKeyExtension,
  extension,
  signatureAlgorithm,
  signStructure,
  toDer,
} from './encode'
import { buildName, type NameParts } from './name'
import { toPublicKeyInfo } from './public-key-info'

export type CertificateContent = NameParts &
  AlternativeNames & {
    publicJwk: PublicJwk
    notBefore: Date
    notAfter: Date
    extendedKeyUsages?: string[]
    /** Where its issuer publishes the CRL. */
    crlUri?: string
    /** Present for a certificate authority. */
    ca?: { pathLength?: number }
  }

type Authority = { name: asn.Name; keyId: Bytes; signer: Signer }

/** The first method of RFC 7093. */
const keyIdOf = (key: PublicJwk): Bytes => sha256(new Uint8Array(toPublicKeyInfo(key).subjectPublicKey)).slice(0, 20)

function extensionsOf(content: CertificateContent, authority: Authority): asn.Extensions {
  const { ca, publicJwk, crlUri, extendedKeyUsages = [] } = content
  const { keyCertSign, cRLSign, digitalSignature } = asn.KeyUsageFlags
  const constraints = new asn.BasicConstraints({ cA: !!ca, pathLenConstraint: ca?.pathLength })
  const extensions = [
    extension(asn.id_ce_basicConstraints, true, constraints),
    extension(asn.id_ce_keyUsage, true, new asn.KeyUsage(ca ? keyCertSign | cRLSign : digitalSignature)),
    extension(asn.id_ce_subjectKeyIdentifier, false, new asn.SubjectKeyIdentifier(keyIdOf(publicJwk))),
    authorityKeyExtension(authority.keyId),
    ...alternativeNameExtensions(content),
  ]
  if (crlUri) {
    const fullName = [new asn.GeneralName({ uniformResourceIdentifier: crlUri })]
    const point = new asn.DistributionPoint({ distributionPoint: new asn.DistributionPointName({ fullName }) })
    extensions.push(extension(asn.id_ce_cRLDistributionPoints, false, new asn.CRLDistributionPoints([point])))
  }
  if (extendedKeyUsages.length > 0) {
    extensions.push(extension(asn.id_ce_extKeyUsage, false, new asn.ExtendedKeyUsage(extendedKeyUsages)))
  }
  return new asn.Extensions(extensions)
}

async function signCertificate(content: CertificateContent, authority: Authority): Promise<Bytes> {
  const tbsCertificate = new asn.TBSCertificate({
    version: asn.Version.v3,
    // The leading byte keeps the number positive and its encoding minimal.
    serialNumber: concatBytes([Uint8Array.of(1), randomBytes(16)]).buffer,
    signature: signatureAlgorithm,
    issuer: authority.name,
    validity: new asn.Validity(content),
    subject: buildName(content),
    subjectPublicKeyInfo: toPublicKeyInfo(content.publicJwk),
    extensions: extensionsOf(content, authority),
  })
  const signatureValue = await signStructure(tbsCertificate, authority.signer)
  return toDer(new asn.Certificate({ tbsCertificate, signatureAlgorithm, signatureValue }))
}

type SelfSigned = { name: string; country?: string; signer: Signer; notBefore: Date; notAfter: Date }

/** Without `ca`, for a key that others pin, and that vouches for no other. */
export function createSelfSignedCertificate({
  signer,
  ...content
}: SelfSigned & Pick<CertificateContent, 'ca'>): Promise<Bytes> {
  const authority = { name: buildName(content), keyId: keyIdOf(signer.publicJwk), signer }
  return signCertificate({ ...content, publicJwk: signer.publicJwk }, authority)
}

export const createRootCertificate = (root: SelfSigned): Promise<Bytes> =>
  createSelfSignedCertificate({ ...root, ca: {} })

export type Issuer = { certificate: Bytes; signer: Signer }

export function authorityOf({ certificate, signer }: Issuer): Authority {
  const { structure, subjectKeyId } = parseCertificate(certificate)
  const keyId = subjectKeyId ? fromBase64Url(subjectKeyId) : keyIdOf(signer.publicJwk)
  return { name: structure.tbsCertificate.subject, keyId, signer }
}

export async function issueCertificate({
  issuer,
  ...content
}: CertificateContent & { issuer: Issuer }): Promise<Bytes> {
  return signCertificate(content, authorityOf(issuer))
}
