import type { X509Certificate } from 'node:crypto'
import { SignedXml } from 'xml-crypto'
import { addSeconds, PROOF_LIFETIME } from '@/lib/formats/time'
import { EXCLUSIVE, Exclusive } from './canonicalization'
import type { EidSettings } from './settings'
import { element, NS } from './xml'

/** As RFC 4514 writes it: the last part first, and a number for the one common part that has no name there. */
const issuerName = ({ issuer }: X509Certificate): string =>
  issuer
    .replace(/^organizationIdentifier=/gm, '2.5.4.97=')
    .split('\n')
    .reverse()
    .join(',')

/** The policy never includes a certificate. It names one that the other side has. */
const tokenReference = (certificate: X509Certificate): string =>
  element('wsse:SecurityTokenReference', [
    element('ds:X509Data', [
      element('ds:X509IssuerSerial', [
        element('ds:X509IssuerName', issuerName(certificate)),
        element('ds:X509SerialNumber', BigInt(`0x${certificate.serialNumber}`).toString()),
      ]),
    ]),
  ])

/** A SOAP envelope as the policy in the WSDL of TR-03130 demands it: body and timestamp under one signature. */
export function signMessage(payload: string, { key, certificate }: EidSettings['signing'], now: Date): string {
  const timestamp = element(
    'wsu:Timestamp',
    [element('wsu:Created', now.toISOString()), element('wsu:Expires', addSeconds(now, PROOF_LIFETIME).toISOString())],
    'wsu:Id="timestamp"',
  )
  const envelope = element(
    'soap:Envelope',
    [
      element('soap:Header', [element('wsse:Security', [timestamp], 'soap:mustUnderstand="1"')]),
      element('soap:Body', [payload], 'wsu:Id="body"'),
    ],
    `xmlns:soap="${NS.soap}" xmlns:wsse="${NS.wsse}" xmlns:wsu="${NS.wsu}"`,
  )

  const signature = new SignedXml({
    idMode: 'wssecurity',
    privateKey: key,
    signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
    canonicalizationAlgorithm: EXCLUSIVE,
    getKeyInfoContent: () => tokenReference(certificate),
  })
  signature.CanonicalizationAlgorithms[EXCLUSIVE] = Exclusive
  for (const xpath of ['//wsu:Timestamp', '//soap:Body']) {
    signature.addReference({
      xpath,
      transforms: [EXCLUSIVE],
      digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
    })
  }
  signature.computeSignature(envelope, {
    prefix: 'ds',
    existingPrefixes: { soap: NS.soap, wsse: NS.wsse, wsu: NS.wsu },
    location: { reference: "//*[local-name()='Security']", action: 'append' },
  })
  return `<?xml version="1.0" encoding="UTF-8"?>${signature.getSignedXml()}`
}
