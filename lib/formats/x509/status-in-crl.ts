import { AsnConvert } from '@peculiar/asn1-schema'
import * as asn from '@peculiar/asn1-x509'
import { type Bytes, fromBase64, fromUtf8 } from '../bytes'
import { CheckError } from '../check-error'
import { decodeAs } from '../parse'
import type { Status } from '../status-list/reference'
import { checkValidity, toSeconds } from '../time'
import { type ParsedCertificate, serialNumberOf, urisOf } from './certificate'
import { isSignedBy, type Signed } from './is-issued-by'
import { formatName, isSameName } from './name'

export type CertificateLink = { certificate: ParsedCertificate; issuer: ParsedCertificate }

const PEM = /-----BEGIN X509 CRL-----([^-]*)-----END/

const unusable = (problem: string): CheckError => new CheckError('malformed', `The CRL ${problem}.`)

/** RFC 5280 wants DER, and some authorities serve PEM all the same. */
const toDer = (bytes: Bytes): Bytes => (bytes[0] === 0x30 ? bytes : fromBase64(PEM.exec(fromUtf8(bytes))?.[1] ?? ''))

/** A CRL for other certificates, or for some reasons only, is silent about this one without clearing it. */
function covers({ extnValue }: asn.Extension, { isCa, crlUris = [] }: ParsedCertificate): boolean {
  const scope = AsnConvert.parse(extnValue.buffer, asn.IssuingDistributionPoint)
  if (scope.onlySomeReasons || scope.indirectCRL || scope.onlyContainsAttributeCerts) return false
  if (isCa ? scope.onlyContainsUserCerts : scope.onlyContainsCACerts) return false
  return !scope.distributionPoint || urisOf(scope.distributionPoint).some((uri) => crlUris.includes(uri))
}

function statusIn(
  { crlExtensions = [], revokedCertificates = [] }: asn.TBSCertList,
  certificate: ParsedCertificate,
): Status {
  const isUnderstood = (extension: asn.Extension) =>
    extension.extnID === asn.id_ce_issuingDistributionPoint ? covers(extension, certificate) : !extension.critical
  if (!crlExtensions.every(isUnderstood)) throw unusable('is not a complete list for this certificate')

  const entry = revokedCertificates.find(
    ({ userCertificate }) => serialNumberOf(userCertificate) === certificate.serialNumber,
  )
  if (!entry) return 'valid'
  const given = entry.crlEntryExtensions?.find(({ extnID }) => extnID === asn.id_ce_cRLReasons)
  const reason = given && AsnConvert.parse(given.extnValue.buffer, asn.CRLReason).reason
  return reason === asn.CRLReasons.certificateHold ? 'suspended' : 'revoked'
}

/** What a CRL says of a certificate. It must be current, complete, and signed by the certificate's own issuer. */
export async function statusInCrl(crl: Bytes, { certificate, issuer }: CertificateLink, now: Date): Promise<Status> {
  const {
    tbsCertList: list,
    tbsCertListRaw: content,
    signatureAlgorithm,
    signature,
  } = decodeAs('CRL', 'well-formed', () => AsnConvert.parse(toDer(crl), asn.CertificateList))
  const signed: Signed = {
    content,
    algorithms: [list.signature.algorithm, signatureAlgorithm.algorithm],
    signatureValue: signature,
  }
  const isIssuers =
    isSameName(formatName(list.issuer), issuer.subject) && (await isSignedBy(signed, issuer).catch(() => false))
  if (!isIssuers) throw new CheckError('invalid_signature', "The CRL is not signed by the certificate's issuer.")
  if (issuer.keyUsages?.includes('crlSign') === false) throw unusable('comes from a key that may not sign one')

  const period = {
    nbf: toSeconds(list.thisUpdate.getTime()),
    exp: list.nextUpdate ? toSeconds(list.nextUpdate.getTime()) : Number.NaN,
  }
  if (Number.isNaN(period.nbf + period.exp)) throw unusable('does not say how long it holds')
  checkValidity('CRL', period, now)
  return decodeAs('CRL', 'well-formed', () => statusIn(list, certificate))
}
