import { Attributes, CertificationRequest, CertificationRequestInfo } from '@peculiar/asn1-csr'
import * as asn from '@peculiar/asn1-x509'
import type { Signer } from '../signer'
import {
  type AlternativeNames,
  alternativeNameExtensions,
  extension,
  signatureAlgorithm,
  signStructure,
  toDer,
} from './encode'
import { buildName, type NameParts } from './name'
import { OID } from './oids'
import { toPem } from './pem'
import { toPublicKeyInfo } from './public-key-info'

/** A PKCS #10 request, in PEM, for a certificate of the signer's key. */
export async function createSigningRequest(subject: NameParts & AlternativeNames, signer: Signer): Promise<string> {
  const extensions = new asn.Extensions([
    extension(asn.id_ce_keyUsage, true, new asn.KeyUsage(asn.KeyUsageFlags.digitalSignature)),
    ...alternativeNameExtensions(subject),
  ])
  const certificationRequestInfo = new CertificationRequestInfo({
    subject: buildName(subject),
    subjectPKInfo: toPublicKeyInfo(signer.publicJwk),
    attributes: new Attributes([new asn.Attribute({ type: OID.extensionRequest, values: [toDer(extensions).buffer] })]),
  })
  const signature = await signStructure(certificationRequestInfo, signer)
  const request = new CertificationRequest({ certificationRequestInfo, signatureAlgorithm, signature })
  return toPem([toDer(request)], 'CERTIFICATE REQUEST')
}
