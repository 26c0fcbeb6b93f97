import { type Bytes, fromBase64Url, sha256, toBase64Url } from '../bytes'
import { embed, encodeCbor } from '../cose/cbor'
import { es256Header, toBeSigned } from '../cose/sign1'
import type { ClaimPath, TransactionHashes } from '../credential'
import type { Unsigned } from '../signer'
import { deviceAuthentication } from './device-authentication'
import { decodeMdocText, groupByNamespace, readIssuerSigned } from './issuer-signed'
import { TRANSACTION_ELEMENT, TRANSACTION_NAMESPACE } from './transaction-element'

/** A base64url DeviceResponse with the elements at the `[namespace, element]` paths, each as it was received. */
export async function presentMdoc(
  token: string,
  paths: ClaimPath[],
  sessionTranscript: Bytes,
  transactions?: TransactionHashes,
): Promise<Unsigned<string>> {
  const { items, issuerAuth, securityObject } = readIssuerSigned(decodeMdocText('credential', token))
  const chosen = items.filter((item) =>
    paths.some(([namespace, element]) => namespace === item.namespace && element === item.elementIdentifier),
  )
  const groups = groupByNamespace(chosen).map(([name, group]) => [name, group.map((item) => item.received)] as const)
  const issuerSigned = {
    // ISO 18013-5 allows no empty map here.
    nameSpaces: groups.length > 0 ? new Map(groups) : undefined,
    issuerAuth: [issuerAuth.protectedBytes, issuerAuth.unprotectedHeader, issuerAuth.payload, issuerAuth.signature],
  }
  const { docType } = securityObject
  const nameSpaces = embed(
    transactions ? { [TRANSACTION_NAMESPACE]: { [TRANSACTION_ELEMENT]: transactions.hashes.map(fromBase64Url) } } : {},
  )
  const header = es256Header()
  return {
    hash: sha256(toBeSigned(header, deviceAuthentication(sessionTranscript, docType, nameSpaces))),
    withSignature(signature) {
      const deviceSigned = { nameSpaces, deviceAuth: { deviceSignature: [header, {}, null, signature] } }
      return toBase64Url(
        encodeCbor({ version: '1.0', documents: [{ docType, issuerSigned, deviceSigned }], status: 0 }),
      )
    },
  }
}
