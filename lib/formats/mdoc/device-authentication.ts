import type { Bytes } from '../bytes'
import { type Embedded, Encoded, embed } from '../cose/cbor'

/** The detached payload of a device signature, which ties a document to one request. */
export function deviceAuthentication(sessionTranscript: Bytes, docType: string, deviceNameSpaces: Embedded): Bytes {
  return embed(['DeviceAuthentication', new Encoded(sessionTranscript), docType, deviceNameSpaces]).encoding
}
