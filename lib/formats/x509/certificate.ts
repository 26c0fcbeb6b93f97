// The ASN.1 layer under @peculiar/x509 is used directly: that package signs only with a WebCrypto key,
// never through an HSM, and needs a global reflection polyfill.
import { bytesToHex } from '@noble/hashes/utils.js'
import { AsnConvert } from '@peculiar/asn1-schema'
import * as asn from '@peculiar/asn1-x509'
import { type Bytes, sha256Base64Url, toBase64Url } from '../bytes'
import type { PublicJwk } from '../jose/jwk'
import { createMemo } from '../memo'
import { decodeAs } from '../parse'
import { formatName, nameAttribute } from './name'
import { OID } from './oids'
import { toPublicJwk } from './public-key-info'

export type ParsedCertificate = {
  der: Bytes
  /** The base64url SHA-256 of the DER, as in an `x509_hash` client id. */
  fingerprint: string
  /** The whole subject where it has no common name. */
  commonName: string
  /** In hex. */
  serialNumber: string
  subject: string
  issuer: string
  /** The issuer's common name, or else its whole name. */
  issuerName: string
  organizationIdentifier?: string
  dnsNames: string[]
  uris: string[]
  /** Where its issuer publishes CRLs. Absent when it names none; empty when it names them other than by address. */
  crlUris?: string[]
  notBefore: Date
  notAfter: Date
  isCa: boolean
  pathLength?: number
  /** Absent when the certificate does not restrict its key. */
  keyUsages?: asn.KeyUsageType[]
  extendedKeyUsages: string[]
  /** Identifiers of the extensions that restrict the certificate in ways that we do not evaluate. */
  unknownRestrictions: string[]
  subjectKeyId?: string
  authorityKeyId?: string
  /** Absent for a key that is not on a NIST curve. An authority may have one; a signer may not. */
  publicJwk?: PublicJwk
  structure: asn.Certificate
}

/** A certificate whose key can sign tokens and credentials. */
export type Certificate = ParsedCertificate & { publicJwk: PublicJwk }

const MAX_SIZE = 16_384

// Policies and extended key usages say what a certificate is for. Here the choice of trust list says that.
const UNDERSTOOD_EXTENSIONS = [
  asn.id_ce_basicConstraints,
  asn.id_ce_keyUsage,
  asn.id_ce_extKeyUsage,
  asn.id_ce_subjectAltName,
  asn.id_ce_subjectKeyIdentifier,
  asn.id_ce_authorityKeyIdentifier,
  asn.id_ce_certificatePolicies,
]

const isUnknownRestriction = ({ extnID, critical }: asn.Extension): boolean =>
  extnID === asn.id_ce_nameConstraints || (critical && !UNDERSTOOD_EXTENSIONS.includes(extnID))

const keyId = (id?: asn.KeyIdentifier): string | undefined => id && toBase64Url(new Uint8Array(id.buffer))

export const serialNumberOf = (integer: ArrayBuffer): string =>
  bytesToHex(new Uint8Array(integer)).replace(/^(00)+(?=.)/, '')

export const urisOf = (point: asn.DistributionPointName | undefined): string[] =>
  (point?.fullName ?? []).flatMap((name) => name.uniformResourceIdentifier ?? [])

function parse(der: Bytes, fingerprint: string): ParsedCertificate {
  const structure = AsnConvert.parse(der, asn.Certificate)
  const { subject, issuer, validity, subjectPublicKeyInfo } = structure.tbsCertificate
  const extensions = Array.from(structure.tbsCertificate.extensions ?? [])
  if (new Set(extensions.map(({ extnID }) => extnID)).size < extensions.length) throw new Error('repeated extension')
  const extension = <T>(id: string, type: new () => T): T | undefined => {
    const found = extensions.find(({ extnID }) => extnID === id)
    return found && AsnConvert.parse(found.extnValue.buffer, type)
  }
  const constraints = extension(asn.id_ce_basicConstraints, asn.BasicConstraints)
  const names = Array.from(extension(asn.id_ce_subjectAltName, asn.SubjectAlternativeName) ?? [])
  const points = extension(asn.id_ce_cRLDistributionPoints, asn.CRLDistributionPoints)
  const [notBefore, notAfter] = [validity.notBefore.getTime(), validity.notAfter.getTime()]
  if (Number.isNaN(notBefore.getTime() + notAfter.getTime())) throw new Error('unreadable validity')
  return {
    der,
    fingerprint,
    commonName: nameAttribute(subject, OID.commonName) ?? formatName(subject),
    serialNumber: serialNumberOf(structure.tbsCertificate.serialNumber),
    subject: formatName(subject),
    issuer: formatName(issuer),
    issuerName: nameAttribute(issuer, OID.commonName) ?? formatName(issuer),
    organizationIdentifier: nameAttribute(subject, OID.organizationIdentifier),
    dnsNames: names.flatMap((name) => name.dNSName ?? []),
    uris: names.flatMap((name) => name.uniformResourceIdentifier ?? []),
    crlUris: points && Array.from(points).flatMap(({ distributionPoint }) => urisOf(distributionPoint)),
    notBefore,
    notAfter,
    isCa: constraints?.cA ?? false,
    pathLength: constraints?.pathLenConstraint,
    keyUsages: extension(asn.id_ce_keyUsage, asn.KeyUsage)?.toJSON(),
    extendedKeyUsages: Array.from(extension(asn.id_ce_extKeyUsage, asn.ExtendedKeyUsage) ?? []),
    unknownRestrictions: extensions.filter(isUnknownRestriction).map(({ extnID }) => extnID),
    subjectKeyId: keyId(extension(asn.id_ce_subjectKeyIdentifier, asn.SubjectKeyIdentifier)),
    authorityKeyId: keyId(extension(asn.id_ce_authorityKeyIdentifier, asn.AuthorityKeyIdentifier)?.keyIdentifier),
    publicJwk: toPublicJwk(subjectPublicKeyInfo),
    structure,
  }
}

const parsed = createMemo<ParsedCertificate>(1024)

/** Reads a DER certificate without judging it. The result is shared between callers, so leave it unchanged. */
export function parseCertificate(der: Uint8Array): ParsedCertificate {
  return decodeAs('certificate', 'a well-formed X.509 certificate', () => {
    if (der.length > MAX_SIZE) throw new RangeError('too large')
    const fingerprint = sha256Base64Url(der)
    return parsed(fingerprint, () => parse(new Uint8Array(der), fingerprint))
  })
}
