import { sha256Base64Url, toBase64 } from '@/lib/formats/bytes'
import { signJwt } from '@/lib/formats/jose/sign-jwt'
import type { CertifiedSigner } from '@/lib/formats/signer'
import { toSeconds } from '@/lib/formats/time'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import type { TrustList } from '../trust-lists'
import { KINDS, type SourcedAnchor, TRUSTED_LIST, type TrustedList } from './trusted-list'

export type TrustedListContent = TrustedList & { list: TrustList; operator: string; uri: string }

const english = (value: string) => [{ lang: 'en', value }]

/** The standard has no fractions of a second. */
const dateTime = (date: Date): string => date.toISOString().replace(/\.\d+/, '')

function entityOf({ certificate, isOwn, lists }: SourcedAnchor, serviceType: string): object {
  const name = english(parseCertificate(certificate).commonName || 'Unnamed authority')
  const ServiceInformation = {
    ServiceName: name,
    ServiceTypeIdentifier: serviceType,
    ServiceDigitalIdentity: { X509Certificates: [{ val: toBase64(certificate) }] },
    ServiceInformationExtensions: lists.length > 0 ? [{ TesseraSource: { Own: isOwn, Lists: lists } }] : undefined,
  }
  return {
    TrustedEntityInformation: { TEName: name, TEAddress: { TEPostalAddress: [], TEElectronicAddress: [] } },
    TrustedEntityServices: [{ ServiceInformation }],
  }
}

export function signTrustedList(content: TrustedListContent, signer: CertifiedSigner): Promise<string> {
  const [{ listType, serviceType }] = KINDS[content.list]
  const LoTE = {
    ListAndSchemeInformation: {
      LoTEVersionIdentifier: 1,
      LoTESequenceNumber: content.sequence,
      LoTEType: listType,
      SchemeOperatorName: english(content.operator),
      ListIssueDateTime: dateTime(content.issuedAt),
      NextUpdate: dateTime(content.nextUpdate),
      DistributionPoints: [content.uri],
    },
    TrustedEntitiesList: content.anchors.map((anchor) => entityOf(anchor, serviceType)),
  }
  // JAdES wants the time of signing and a reference to the certificate under the signature.
  const header = {
    typ: TRUSTED_LIST,
    iat: toSeconds(content.issuedAt),
    x5c: signer.chain.map(toBase64),
    'x5t#S256': signer.chain.map(sha256Base64Url)[0],
  }
  return signJwt(header, { LoTE }, signer)
}
