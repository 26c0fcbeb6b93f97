import { AsnConvert, OctetString } from '@peculiar/asn1-schema'
import * as asn from '@peculiar/asn1-x509'
import type { Bytes } from '../bytes'
import { CheckError } from '../check-error'
import type { Signer } from '../signer'
import { toDerSignature } from './ecdsa-signature'
import { OID } from './oids'

// What certificates, CRLs and signing requests are built from.

export type AlternativeNames = { dnsNames?: string[]; uris?: string[]; emails?: string[] }

export const signatureAlgorithm = new asn.AlgorithmIdentifier({ algorithm: OID.ecdsaWithSha256 })

export const toDer = (structure: object): Bytes => new Uint8Array(AsnConvert.serialize(structure))

export const signStructure = async (structure: object, signer: Signer): Promise<ArrayBuffer> =>
  toDerSignature(await signer.sign(toDer(structure))).buffer

export const extension = (extnID: string, critical: boolean, value: object): asn.Extension =>
  new asn.Extension({ extnID, critical, extnValue: new OctetString(AsnConvert.serialize(value)) })

export function authorityKeyExtension(keyId: Bytes): asn.Extension {
  const value = new asn.AuthorityKeyIdentifier({ keyIdentifier: new asn.KeyIdentifier(keyId) })
  return extension(asn.id_ce_authorityKeyIdentifier, false, value)
}

/** One, or none where there are no names. */
export function alternativeNameExtensions({
  dnsNames = [],
  uris = [],
  emails = [],
}: AlternativeNames): asn.Extension[] {
  if (![...dnsNames, ...uris, ...emails].every((name) => /^[!-~]+$/.test(name))) {
    throw new CheckError('malformed', 'Domains and URIs in a certificate must be ASCII without spaces.')
  }
  const names = [
    ...dnsNames.map((dNSName) => new asn.GeneralName({ dNSName })),
    ...uris.map((uniformResourceIdentifier) => new asn.GeneralName({ uniformResourceIdentifier })),
    ...emails.map((rfc822Name) => new asn.GeneralName({ rfc822Name })),
  ]
  return names.length > 0 ? [extension(asn.id_ce_subjectAltName, false, new asn.SubjectAlternativeName(names))] : []
}
