import { z } from 'zod'
import { toBase64Url } from '../bytes'
import { encodeCbor } from '../cose/cbor'
import { anyMapSchema, textMap } from '../cose/cbor-schemas'
import { parseAs } from '../parse'
import { decodeMdocText } from './issuer-signed'

const responseSchema = textMap({ version: z.string(), documents: z.array(anyMapSchema).max(32), status: z.int() })

/** A base64url DeviceResponse for each document, unverified. All that is signed keeps its bytes. */
export function splitDeviceResponse(token: string): { docType: unknown; response: string }[] {
  const { version, documents, status } = parseAs('presentation', responseSchema, decodeMdocText('presentation', token))
  return documents.map((document) => ({
    docType: document.get('docType'),
    response: documents.length === 1 ? token : toBase64Url(encodeCbor({ version, documents: [document], status })),
  }))
}
