import type { X509Certificate } from 'node:crypto'
import { SignedXml } from 'xml-crypto'
import { CLOCK_LEEWAY, PROOF_LIFETIME } from '@/lib/formats/time'
import { EXCLUSIVE, Exclusive } from './canonicalization'
import { invalidAnswer } from './eid-error'
import { find, isNamed, NS, parseXml, textAt } from './xml'

/** The body as the eID-Server signed it. It is parsed from the very bytes that were verified, never from the envelope. */
export function verifyMessage(xml: string, signers: X509Certificate[], now: Date): Element {
  const envelope = parseXml(xml)
  const signature = isNamed(envelope, NS.soap, 'Envelope') && find(envelope, 'Header', 'Security', 'Signature')
  if (!signature) throw invalidAnswer('The answer is not signed.')

  const parts = signers.flatMap((signer) => signedParts(xml, signature, signer)).map(parseXml)
  if (parts.length === 0) {
    throw invalidAnswer('The signature of the answer does not verify with TESSERA_EID_SERVER_SIGNING_CERT.')
  }

  const id = find(envelope, 'Body')?.getAttributeNS(NS.wsu, 'Id')
  const body = parts.find((part) => isNamed(part, NS.soap, 'Body') && part.getAttributeNS(NS.wsu, 'Id') === id)
  const timestamp = parts.find((part) => isNamed(part, NS.wsu, 'Timestamp'))
  if (!id || !body) throw invalidAnswer('The signature does not cover the body of the answer.')
  if (!timestamp) throw invalidAnswer('The signature does not cover a timestamp.')
  checkTimestamp(timestamp, now)
  return body
}

function signedParts(xml: string, signature: Element, signer: X509Certificate): string[] {
  const verifier = new SignedXml({ publicCert: signer.publicKey, getCertFromKeyInfo: () => null })
  verifier.CanonicalizationAlgorithms[EXCLUSIVE] = Exclusive
  delete verifier.SignatureAlgorithms['http://www.w3.org/2000/09/xmldsig#rsa-sha1']
  delete verifier.HashAlgorithms['http://www.w3.org/2000/09/xmldsig#sha1']
  try {
    verifier.loadSignature(signature)
    return verifier.checkSignature(xml) ? verifier.getSignedReferences() : []
  } catch {
    return []
  }
}

function checkTimestamp(timestamp: Element, now: Date): void {
  const secondsSince = (time = ''): number => (now.getTime() - Date.parse(time)) / 1000
  const age = secondsSince(textAt(timestamp, 'Created'))
  const expires = textAt(timestamp, 'Expires')
  const isCurrent =
    age >= -CLOCK_LEEWAY && age <= PROOF_LIFETIME + CLOCK_LEEWAY && (!expires || secondsSince(expires) <= CLOCK_LEEWAY)
  if (!isCurrent) throw invalidAnswer('The timestamp of the answer is not current. Compare the clocks.')
}
