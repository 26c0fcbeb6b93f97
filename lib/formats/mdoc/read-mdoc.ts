import { readX5chain } from '../cose/sign1'
import type { ReadCredential } from '../credential'
import { readStatusMember } from '../status-list/reference'
import { toJson } from './element-value'
import { decodeMdocText, groupByNamespace, type IssuerSigned, type Item, readIssuerSigned } from './issuer-signed'
import { maySignTransactions } from './transaction-element'

const elementsOf = (items: Item[]) =>
  Object.fromEntries(items.map(({ elementIdentifier, elementValue }) => [elementIdentifier, toJson(elementValue)]))

export function toReadCredential(issuerSigned: IssuerSigned): ReadCredential {
  const { items, issuerAuth, securityObject } = issuerSigned
  const { docType, deviceKeyInfo, validityInfo } = securityObject
  return {
    format: 'mso_mdoc',
    type: docType,
    claims: Object.fromEntries(groupByNamespace(items).map(([namespace, group]) => [namespace, elementsOf(group)])),
    holderKey: deviceKeyInfo.deviceKey,
    ...readStatusMember('status' in securityObject ? toJson(securityObject.status) : undefined),
    validFrom: validityInfo.validFrom,
    validUntil: validityInfo.validUntil,
    chain: readX5chain('credential', issuerAuth),
    ...(maySignTransactions(issuerSigned) && { maySignTransactions: true }),
  }
}

/** Reads a base64url IssuerSigned without asking who signed it. */
export async function readMdoc(token: string): Promise<ReadCredential> {
  return toReadCredential(readIssuerSigned(decodeMdocText('credential', token)))
}
