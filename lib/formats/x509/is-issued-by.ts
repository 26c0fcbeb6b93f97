import { AsnConvert } from '@peculiar/asn1-schema'
import { createMemo } from '../memo'
import { CURVES, isValidEcdsa } from '../verify-signature'
import type { ParsedCertificate } from './certificate'
import { fromDerSignature } from './ecdsa-signature'
import { isSameName } from './name'
import { OID } from './oids'

const RSA = 'RSASSA-PKCS1-v1_5'
const MIN_RSA_BITS = 2048

const ALGORITHMS = new Map([
  [OID.ecdsaWithSha256, { name: 'ECDSA', hash: 'SHA-256' }],
  ['1.2.840.10045.4.3.3', { name: 'ECDSA', hash: 'SHA-384' }],
  ['1.2.840.10045.4.3.4', { name: 'ECDSA', hash: 'SHA-512' }],
  ['1.2.840.113549.1.1.11', { name: RSA, hash: 'SHA-256' }],
  ['1.2.840.113549.1.1.12', { name: RSA, hash: 'SHA-384' }],
  ['1.2.840.113549.1.1.13', { name: RSA, hash: 'SHA-512' }],
])

export const hasSupportedSignature = ({ structure }: ParsedCertificate): boolean =>
  ALGORITHMS.has(structure.signatureAlgorithm.algorithm)

/** The parts of a certificate or a CRL. `algorithms` are the identifiers inside and outside the signed part. */
export type Signed = { content: ArrayBuffer | undefined; algorithms: [string, string]; signatureValue: ArrayBuffer }

export async function isSignedBy(
  { content, algorithms, signatureValue }: Signed,
  issuer: ParsedCertificate,
): Promise<boolean> {
  const algorithm = ALGORITHMS.get(algorithms[0])
  if (!algorithm || !content || algorithms[0] !== algorithms[1]) return false
  const signed = new Uint8Array(content)
  if (algorithm.name === RSA) {
    const keyInfo = AsnConvert.serialize(issuer.structure.tbsCertificate.subjectPublicKeyInfo)
    const key = await crypto.subtle.importKey('spki', keyInfo, algorithm, false, ['verify'])
    const { modulusLength } = key.algorithm as RsaKeyAlgorithm
    return modulusLength >= MIN_RSA_BITS && crypto.subtle.verify(RSA, key, signatureValue, signed)
  }
  const key = issuer.publicJwk
  return !!key && isValidEcdsa(key, algorithm.hash, signed, fromDerSignature(signatureValue, CURVES[key.crv].size))
}

// Only this fact about two certificates is remembered. Dates and trust are judged anew on every call.
const signatures = createMemo<Promise<boolean>>(4096)

/** Whether the certificate names this issuer and bears its signature. */
export async function isIssuedBy(certificate: ParsedCertificate, issuer: ParsedCertificate): Promise<boolean> {
  if (!isSameName(certificate.issuer, issuer.subject)) return false
  const { tbsCertificate, tbsCertificateRaw: content, signatureAlgorithm, signatureValue } = certificate.structure
  const algorithms: Signed['algorithms'] = [tbsCertificate.signature.algorithm, signatureAlgorithm.algorithm]
  return signatures(`${certificate.fingerprint}.${issuer.fingerprint}`, () =>
    isSignedBy({ content, algorithms, signatureValue }, issuer).catch(() => false),
  )
}
