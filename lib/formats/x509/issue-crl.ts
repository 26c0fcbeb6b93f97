import { hexToBytes } from '@noble/hashes/utils.js'
import * as asn from '@peculiar/asn1-x509'
import type { Bytes } from '../bytes'
import { authorityKeyExtension, extension, signatureAlgorithm, signStructure, toDer } from './encode'
import { authorityOf, type Issuer } from './issue-certificate'

export type CrlReason = keyof typeof asn.CRLReasons

export type CrlContent = {
  issuer: Issuer
  number: number
  thisUpdate: Date
  nextUpdate: Date
  /** Serial numbers are in hex. `certificateHold` suspends. */
  entries: { serialNumber: string; since: Date; reason: CrlReason }[]
}

/** A complete CRL after RFC 5280, section 5. */
export async function issueCrl({ issuer, number, thisUpdate, nextUpdate, entries }: CrlContent): Promise<Bytes> {
  const authority = authorityOf(issuer)
  const revoked = entries.map(
    ({ serialNumber, since, reason }) =>
      new asn.RevokedCertificate({
        // A first bit that is set would make the number negative.
        userCertificate: new Uint8Array(hexToBytes(serialNumber.replace(/^(?=[89a-f])/, '00'))).buffer,
        revocationDate: new asn.Time(since),
        crlEntryExtensions: [extension(asn.id_ce_cRLReasons, false, new asn.CRLReason(asn.CRLReasons[reason]))],
      }),
  )
  const tbsCertList = new asn.TBSCertList({
    version: asn.Version.v2,
    signature: signatureAlgorithm,
    issuer: authority.name,
    thisUpdate: new asn.Time(thisUpdate),
    nextUpdate: new asn.Time(nextUpdate),
    revokedCertificates: revoked.length > 0 ? revoked : undefined,
    crlExtensions: [
      authorityKeyExtension(authority.keyId),
      extension(asn.id_ce_cRLNumber, false, new asn.CRLNumber(number)),
    ],
  })
  const signature = await signStructure(tbsCertList, authority.signer)
  return toDer(new asn.CertificateList({ tbsCertList, signatureAlgorithm, signature }))
}
