import type { IssuerSigned } from './issuer-signed'

/** The device-signed element that holds the SHA-256 hashes of transaction data, as an array of byte strings. */
export const TRANSACTION_NAMESPACE = 'urn:tessera:transaction:1'
export const TRANSACTION_ELEMENT = 'transaction_data_hashes'

/** ISO 18013-5 lets a device key sign only what its issuer authorised: a whole namespace, or single elements. */
export function maySignTransactions({ securityObject }: IssuerSigned): boolean {
  const { nameSpaces, dataElements } = securityObject.deviceKeyInfo.keyAuthorizations ?? {}
  return Boolean(
    nameSpaces?.includes(TRANSACTION_NAMESPACE) ||
      dataElements?.get(TRANSACTION_NAMESPACE)?.includes(TRANSACTION_ELEMENT),
  )
}
