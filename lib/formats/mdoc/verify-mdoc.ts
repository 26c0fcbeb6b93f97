import { z } from 'zod'
import { type Bytes, isSameBytes } from '../bytes'
import { CheckError } from '../check-error'
import { textMap } from '../cose/cbor-schemas'
import { readX5chain, verifySign1 } from '../cose/sign1'
import type { ReadCredential } from '../credential'
import { digestNamed } from '../digest'
import { parseAs } from '../parse'
import { addSeconds, CLOCK_LEEWAY } from '../time'
import { checkCredentialValidity, checkStatusIsUsable, type Trust, type TrustedCredential } from '../trusted-credential'
import type { Certificate } from '../x509/certificate'
import { chainFault } from '../x509/chain-fault'
import { issuerName } from '../x509/issuer-name'
import { validatePath } from '../x509/validate-chain'
import { decodeMdocText, type IssuerSigned, readIssuerSigned } from './issuer-signed'
import { toReadCredential } from './read-mdoc'
import { maySignTransactions } from './transaction-element'
import { verifyDeviceSignature } from './verify-device-signature'

// OpenID4VP sends each credential in a DeviceResponse of its own.
const deviceResponseSchema = textMap({
  version: z.string().startsWith('1.'),
  documents: z.tuple([
    textMap({ docType: z.string(), issuerSigned: z.unknown(), deviceSigned: z.unknown().optional() }),
  ]),
  status: z.literal(0),
})

export function checkDigests({ items, securityObject }: IssuerSigned): void {
  const digest = digestNamed(securityObject.digestAlgorithm)
  for (const { namespace, digestID, received } of items) {
    const signed = securityObject.valueDigests.get(namespace)?.get(digestID)
    if (!(signed instanceof Uint8Array) || !isSameBytes(signed, digest(received.encoding))) {
      throw new CheckError('invalid_digest', 'A data element does not match the digest that the issuer signed.')
    }
  }
}

export function checkSigningTime(signed: Date, certificate: Certificate): void {
  const { notBefore, notAfter } = certificate
  if (signed < addSeconds(notBefore, -CLOCK_LEEWAY) || signed > addSeconds(notAfter, CLOCK_LEEWAY)) {
    throw new CheckError('untrusted_chain', "The credential was signed outside its certificate's validity period.", {
      chainFault: chainFault('signed_out_of_period', [certificate]),
    })
  }
}

export function checkDocType(docType: unknown, { securityObject }: IssuerSigned): void {
  if (docType !== securityObject.docType) {
    throw new CheckError('wrong_type', "The document's type is not the one that its issuer signed.")
  }
}

export function checkMaySignTransactions(issuerSigned: IssuerSigned): void {
  if (!maySignTransactions(issuerSigned)) {
    throw new CheckError(
      'invalid_transaction_data',
      "The credential's issuer did not authorise it to sign transaction data.",
    )
  }
}

async function verifyIssuerSigned(issuerSigned: IssuerSigned, trust: Trust): Promise<TrustedCredential> {
  const path = await validatePath(readX5chain('credential', issuerSigned.issuerAuth), trust.anchors, trust.now)
  const [certificate] = path
  await verifySign1('credential', issuerSigned.issuerAuth, certificate.publicJwk)
  checkDigests(issuerSigned)
  const credential = toReadCredential(issuerSigned)
  checkCredentialValidity(credential, trust)
  checkSigningTime(issuerSigned.securityObject.validityInfo.signed, certificate)
  return { credential, path, issuer: issuerName(certificate) }
}

/** What a wallet checks on receipt of a base64url IssuerSigned. */
export async function verifyIssuedMdoc(token: string, trust: Trust): Promise<ReadCredential> {
  const { credential } = await verifyIssuerSigned(readIssuerSigned(decodeMdocText('credential', token)), trust)
  checkStatusIsUsable(credential)
  return credential
}

/**
 * What a verifier checks of a base64url DeviceResponse, but for the status. Elements that only the device
 * signed are left out of the claims: they are the holder's word, not the issuer's.
 */
export async function verifyPresentedMdoc(
  token: string,
  expected: Trust & { sessionTranscript: Bytes; requireKeyBinding: boolean },
): Promise<TrustedCredential> {
  const [document] = parseAs('presentation', deviceResponseSchema, decodeMdocText('presentation', token)).documents
  const issuerSigned = readIssuerSigned(document.issuerSigned)
  const trusted = await verifyIssuerSigned(issuerSigned, expected)
  const { docType, deviceKeyInfo } = issuerSigned.securityObject
  checkDocType(document.docType, issuerSigned)
  if (!expected.requireKeyBinding && document.deviceSigned === undefined) return trusted
  const device = { key: deviceKeyInfo.deviceKey, docType, sessionTranscript: expected.sessionTranscript }
  const transactions = await verifyDeviceSignature(document.deviceSigned, device)
  if (transactions) checkMaySignTransactions(issuerSigned)
  return { ...trusted, transactions }
}
