import { z } from 'zod'
import { type Bytes, toBase64Url } from '../bytes'
import { CheckError } from '../check-error'
import { decodeCbor } from '../cose/cbor'
import { bytesSchema, embeddedSchema, textMap } from '../cose/cbor-schemas'
import { readSign1, verifySign1 } from '../cose/sign1'
import type { TransactionHashes } from '../credential'
import type { PublicJwk } from '../jose/jwk'
import { parseAs } from '../parse'
import { deviceAuthentication } from './device-authentication'
import { TRANSACTION_ELEMENT, TRANSACTION_NAMESPACE } from './transaction-element'

const what = 'device authentication'

const deviceSignedSchema = textMap({
  nameSpaces: embeddedSchema,
  deviceAuth: textMap({ deviceSignature: z.unknown().optional() }),
})

const elementsSchema = textMap({
  [TRANSACTION_NAMESPACE]: textMap({
    [TRANSACTION_ELEMENT]: z.array(bytesSchema).min(1).max(64).optional(),
  }).optional(),
})

/**
 * Nonce and audience are hashed into the transcript, so a wrong one shows only as a wrong signature.
 * Returns the transaction data that the device signed.
 */
export async function verifyDeviceSignature(
  deviceSigned: unknown,
  { key, docType, sessionTranscript }: { key: PublicJwk; docType: string; sessionTranscript: Bytes },
): Promise<TransactionHashes | undefined> {
  try {
    if (deviceSigned === undefined) throw new CheckError('invalid_key_binding', `The presentation has no ${what}.`)
    const { nameSpaces, deviceAuth } = parseAs(what, deviceSignedSchema, deviceSigned)
    if (deviceAuth.deviceSignature === undefined) {
      throw new CheckError('invalid_key_binding', `The ${what} must be a signature; a MAC is not supported.`)
    }
    const payload = deviceAuthentication(sessionTranscript, docType, nameSpaces)
    await verifySign1(what, readSign1(what, deviceAuth.deviceSignature), key, payload)
    const elements = parseAs(what, elementsSchema, decodeCbor(what, nameSpaces.content))
    const hashes = elements[TRANSACTION_NAMESPACE]?.[TRANSACTION_ELEMENT]
    return hashes && { hashes: hashes.map(toBase64Url) }
  } catch (error) {
    // A Relying Party must be able to tell the holder's failure from the issuer's.
    throw error instanceof CheckError ? new CheckError('invalid_key_binding', error.message) : error
  }
}
