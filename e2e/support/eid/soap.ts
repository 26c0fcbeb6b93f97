// WS-Security for the eID-Server double, by the policy in the WSDL of TR-03130. It shares no code with the product.
import { X509Certificate } from 'node:crypto'
import { DOMParser } from '@xmldom/xmldom'
import { ExclusiveCanonicalization, SignedXml } from 'xml-crypto'
import { distinguishedName, type Party } from './certificates'

export const CA_NAME = 'eID Test CA'

const SOAP = 'http://schemas.xmlsoap.org/soap/envelope/'
const WSSE = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd'
const WSU = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd'
const DS = 'http://www.w3.org/2000/09/xmldsig#'
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#'
const RSA_SHA256 = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256'
const SHA256 = 'http://www.w3.org/2001/04/xmlenc#sha256'

export type Signing = {
  signer: Party
  /** Seconds from now. */
  created?: number
  expires?: number
  parts?: string[]
  algorithm?: string
  digest?: string
}

/** Puts the prefix `S` before `o`, as the standard does and the library does not. */
class ByCodePoint extends ExclusiveCanonicalization {
  override nsCompare = (a: { prefix: string }, b: { prefix: string }) => (a.prefix < b.prefix ? -1 : 1)
}

export function demand(condition: unknown, rule: string): asserts condition {
  if (!condition) throw new Error(rule)
}

export function parse(xml: string): Element {
  const errorHandler = () => demand(false, 'well-formed XML')
  return new DOMParser({ errorHandler }).parseFromString(xml, 'text/xml').documentElement
}

export const childrenOf = (parent: Element): Element[] =>
  Array.from(parent.childNodes).filter((node): node is Element => node.nodeType === 1)

const namesIn = (parent: Element): string =>
  childrenOf(parent)
    .map((node) => `${node.namespaceURI} ${node.localName}`)
    .join()

const serialOf = ({ cert }: Party): string => BigInt(`0x${new X509Certificate(cert).serialNumber}`).toString()

/** Unlike ours on purpose: prefixes in both cases, and inclusive namespaces. */
export function signEnvelope(payload: string, signing: Signing): string {
  const { signer, created = 0, expires = created + 300, parts = ['Timestamp', 'Body'] } = signing
  const time = (seconds: number) => new Date(Date.now() + seconds * 1000).toISOString().replace(/\.\d+/, '')
  const signature = new SignedXml({
    privateKey: signer.key,
    signatureAlgorithm: signing.algorithm ?? RSA_SHA256,
    canonicalizationAlgorithm: EXCLUSIVE,
    inclusiveNamespacesPrefixList: ['o', 'S'],
    getKeyInfoContent: () =>
      `<o:SecurityTokenReference><X509Data><X509IssuerSerial>
        <X509IssuerName>${distinguishedName(CA_NAME).replace('&', '&amp;')}</X509IssuerName>
        <X509SerialNumber>${serialOf(signer)}</X509SerialNumber>
      </X509IssuerSerial></X509Data></o:SecurityTokenReference>`,
  })
  signature.CanonicalizationAlgorithms[EXCLUSIVE] = ByCodePoint
  for (const part of parts) {
    signature.addReference({
      xpath: `//*[local-name()='${part}']`,
      transforms: [EXCLUSIVE],
      digestAlgorithm: signing.digest ?? SHA256,
      inclusiveNamespacesPrefixList: ['o', 'S'],
    })
  }
  signature.computeSignature(
    `<S:Envelope xmlns:S="${SOAP}" xmlns:o="${WSSE}" xmlns:u="${WSU}"><S:Header><o:Security S:mustUnderstand="1">
      <u:Timestamp u:Id="_3"><u:Created>${time(created)}</u:Created><u:Expires>${time(expires)}</u:Expires></u:Timestamp>
    </o:Security></S:Header><S:Body u:Id="_5">${payload}</S:Body></S:Envelope>`,
    { existingPrefixes: { o: WSSE }, location: { reference: "//*[local-name()='Security']", action: 'append' } },
  )
  return signature.getSignedXml()
}

/** The request inside a message that keeps the policy. Otherwise it throws the rule that was broken. */
export function openEnvelope(xml: string, sender: Party): Element {
  const envelope = parse(xml)
  demand(namesIn(envelope) === `${SOAP} Header,${SOAP} Body`, 'a header and a body')
  const [header, body] = childrenOf(envelope)
  demand(namesIn(header) === `${WSSE} Security`, 'a security header')
  const [security] = childrenOf(header)
  demand(namesIn(security) === `${WSU} Timestamp,${DS} Signature`, 'a timestamp and a signature, and no token')
  const [timestamp, signature] = childrenOf(security)

  const all = (name: string) => Array.from(signature.getElementsByTagNameNS(DS, name))
  const uses = (name: string, algorithm: string) =>
    all(name).every((node) => node.getAttribute('Algorithm') === algorithm)
  demand(uses('CanonicalizationMethod', EXCLUSIVE) && uses('Transform', EXCLUSIVE), 'exclusive canonicalization')
  demand(uses('SignatureMethod', RSA_SHA256) && uses('DigestMethod', SHA256), 'RSA and SHA-256')
  demand(
    signature.getElementsByTagNameNS(WSSE, 'SecurityTokenReference').length === 1 &&
      all('X509IssuerName')[0]?.textContent === distinguishedName(CA_NAME) &&
      all('X509SerialNumber')[0]?.textContent === serialOf(sender),
    'a known issuer and serial number',
  )
  const references = all('Reference').map((reference) => reference.getAttribute('URI'))
  demand(
    [timestamp, body].every((part) => references.includes(`#${part.getAttributeNS(WSU, 'Id')}`)),
    'a signed body and timestamp',
  )
  demand(verifies(xml, signature, sender), 'a valid signature')

  demand(namesIn(timestamp) === `${WSU} Created,${WSU} Expires`, 'a complete timestamp')
  const [created, expires] = childrenOf(timestamp).map((node) => Date.parse(node.textContent ?? ''))
  demand(Math.abs(created - Date.now()) < 60_000 && expires > Date.now(), 'a current timestamp')
  demand(childrenOf(body).length === 1, 'one request')
  return childrenOf(body)[0]
}

function verifies(xml: string, signature: Element, { cert }: Party): boolean {
  const verifier = new SignedXml({ publicCert: cert })
  verifier.CanonicalizationAlgorithms[EXCLUSIVE] = ByCodePoint
  try {
    verifier.loadSignature(signature)
    return verifier.checkSignature(xml)
  } catch {
    return false
  }
}
