import { generateKeyPairSync, type KeyObject, randomBytes, sign, X509Certificate } from 'node:crypto'
import { AsnConvert } from '@peculiar/asn1-schema'
import * as asn from '@peculiar/asn1-x509'
import { extension } from '@/lib/formats/x509/encode'
import { buildName } from '@/lib/formats/x509/name'

export type Party = { cert: string; key: string; name: asn.Name; privateKey: KeyObject }

type Options = { issuer?: Party; rsa?: number; address?: string; days?: number }

const DAY_MS = 86_400_000
const ECDSA_WITH_SHA256 = new asn.AlgorithmIdentifier({ algorithm: '1.2.840.10045.4.3.2' })

/** A new key and its certificate, both in PEM. Without an issuer it is a CA. The product's own CA knows no RSA. */
export function newParty(commonName: string, { issuer, rsa, address, days = 1 }: Options = {}): Party {
  const { privateKey, publicKey } = rsa
    ? generateKeyPairSync('rsa', { modulusLength: rsa })
    : generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const name = buildName({ name: commonName, organization: 'Smith & Jones, Ltd', country: 'DE' })
  const extensions = [extension(asn.id_ce_basicConstraints, true, new asn.BasicConstraints({ cA: !issuer }))]
  if (address) {
    const names = new asn.SubjectAlternativeName([new asn.GeneralName({ iPAddress: address })])
    extensions.push(extension(asn.id_ce_subjectAltName, false, names))
  }

  const tbsCertificate = new asn.TBSCertificate({
    version: asn.Version.v3,
    serialNumber: Uint8Array.of(1, ...randomBytes(15)).buffer,
    signature: ECDSA_WITH_SHA256,
    issuer: issuer?.name ?? name,
    validity: new asn.Validity({
      notBefore: new Date(Date.now() - 2 * DAY_MS),
      notAfter: new Date(Date.now() + days * DAY_MS),
    }),
    subject: name,
    subjectPublicKeyInfo: AsnConvert.parse(publicKey.export({ type: 'spki', format: 'der' }), asn.SubjectPublicKeyInfo),
    extensions: new asn.Extensions(extensions),
  })
  const signature = sign('sha256', Buffer.from(AsnConvert.serialize(tbsCertificate)), issuer?.privateKey ?? privateKey)
  const der = AsnConvert.serialize(
    new asn.Certificate({
      tbsCertificate,
      signatureAlgorithm: ECDSA_WITH_SHA256,
      signatureValue: new Uint8Array(signature).buffer,
    }),
  )
  const key = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString()
  return { cert: new X509Certificate(Buffer.from(der)).toString(), key, name, privateKey }
}

/** How `newParty` names an issuer, as RFC 4514 writes it. */
export const distinguishedName = (commonName: string): string => `CN=${commonName},O=Smith & Jones\\, Ltd,C=DE`
