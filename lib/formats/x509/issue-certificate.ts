import { AsnConvert, OctetString } from '@peculiar/asn1-schema'
import * as asn from '@peculiar/asn1-x509'
import { type Bytes, concatBytes, fromBase64Url, randomBytes, sha256 } from '../bytes'
import { CheckError } from '../check-error'
import type { PublicJwk } from '../jose/jwk'
import type { Signer } from '../signer'
import { parseCertificate } from './certificate'
import { toDerSignature } from './ecdsa-signature'
import { buildName } from './name'
import { OID } from './oids'
import { toPublicKeyInfo } from './public-key-info'

export type CertificateContent = {
  name: string
  publicJwk: PublicJwk
  notBefore: Date
  notAfter: Date
  dnsNames?: string[]
  uris?: string[]
  extendedKeyUsages?: string[]
  organizationIdentifier?: string
  /** Present for a certificate authority. */
  ca?: { pathLength?: number }
}

type Authority = { name: asn.Name; keyId: Bytes; signer: Signer }

/** The first method of RFC 7093. */
const keyIdOf = (key: PublicJwk): Bytes => sha256(new Uint8Array(toPublicKeyInfo(key).subjectPublicKey)).slice(0, 20)

const extension = (extnID: string, critical: boolean, value: object): asn.Extension =>
  new asn.Extension({ extnID, critical, extnValue: new OctetString(AsnConvert.serialize(value)) })

function alternativeNames({ dnsNames = [], uris = [] }: CertificateContent): asn.GeneralName[] {
  if (![...dnsNames, ...uris].every((name) => /^[!-~]+$/.test(name))) {
    throw new CheckError('malformed', 'Domains and URIs in a certificate must be ASCII without spaces.')
  }
  return [
    ...dnsNames.map((dNSName) => new asn.GeneralName({ dNSName })),
    ...uris.map((uniformResourceIdentifier) => new asn.GeneralName({ uniformResourceIdentifier })),
  ]
}

function extensionsOf(content: CertificateContent, authority: Authority): asn.Extensions {
  const { ca, publicJwk, extendedKeyUsages = [] } = content
  const { keyCertSign, cRLSign, digitalSignature } = asn.KeyUsageFlags
  const constraints = new asn.BasicConstraints({ cA: !!ca, pathLenConstraint: ca?.pathLength })
  const authorityKey = new asn.AuthorityKeyIdentifier({ keyIdentifier: new asn.KeyIdentifier(authority.keyId) })
  const extensions = [
    extension(asn.id_ce_basicConstraints, true, constraints),
    extension(asn.id_ce_keyUsage, true, new asn.KeyUsage(ca ? keyCertSign | cRLSign : digitalSignature)),
    extension(asn.id_ce_subjectKeyIdentifier, false, new asn.SubjectKeyIdentifier(keyIdOf(publicJwk))),
    extension(asn.id_ce_authorityKeyIdentifier, false, authorityKey),
  ]
  const names = alternativeNames(content)
  if (names.length > 0) {
    extensions.push(extension(asn.id_ce_subjectAltName, false, new asn.SubjectAlternativeName(names)))
  }
  if (extendedKeyUsages.length > 0) {
    extensions.push(extension(asn.id_ce_extKeyUsage, false, new asn.ExtendedKeyUsage(extendedKeyUsages)))
  }
  return new asn.Extensions(extensions)
}

async function signCertificate(content: CertificateContent, authority: Authority): Promise<Bytes> {
  const signatureAlgorithm = new asn.AlgorithmIdentifier({ algorithm: OID.ecdsaWithSha256 })
  const tbsCertificate = new asn.TBSCertificate({
    version: asn.Version.v3,
    // The leading byte keeps the number positive and its encoding minimal.
    serialNumber: concatBytes([Uint8Array.of(1), randomBytes(16)]).buffer,
    signature: signatureAlgorithm,
    issuer: authority.name,
    validity: new asn.Validity(content),
    subject: buildName(content.name, content.organizationIdentifier),
    subjectPublicKeyInfo: toPublicKeyInfo(content.publicJwk),
    extensions: extensionsOf(content, authority),
  })
  const signature = await authority.signer.sign(new Uint8Array(AsnConvert.serialize(tbsCertificate)))
  const signatureValue = toDerSignature(signature).buffer
  return new Uint8Array(
    AsnConvert.serialize(new asn.Certificate({ tbsCertificate, signatureAlgorithm, signatureValue })),
  )
}

export function createRootCertificate(root: {
  name: string
  signer: Signer
  notBefore: Date
  notAfter: Date
}): Promise<Bytes> {
  const { name, signer, notBefore, notAfter } = root
  return signCertificate(
    { name, publicJwk: signer.publicJwk, notBefore, notAfter, ca: {} },
    { name: buildName(name), keyId: keyIdOf(signer.publicJwk), signer },
  )
}

export async function issueCertificate({
  issuer,
  ...content
}: CertificateContent & { issuer: { certificate: Bytes; signer: Signer } }): Promise<Bytes> {
  const { structure, subjectKeyId } = parseCertificate(issuer.certificate)
  return signCertificate(content, {
    name: structure.tbsCertificate.subject,
    keyId: subjectKeyId ? fromBase64Url(subjectKeyId) : keyIdOf(issuer.signer.publicJwk),
    signer: issuer.signer,
  })
}
