import { z } from 'zod'
import { toBase64Url } from '../bytes'
import { encodeCbor } from '../cose/cbor'
import { anyMapSchema, textMap } from '../cose/cbor-schemas'
import { parseAs } from '../parse'
import { decodeMdocText } from './issuer-signed'

const responseSchema = textMap({ version: z.string(), documents: z.array(anyMapSchema).max(32), status: z.int() })

const readResponse = (token: string) => parseAs('presentation', responseSchema, decodeMdocText('presentation', token))

/** A base64url DeviceResponse for each document, unverified. All that is signed keeps its bytes. */
export function splitDeviceResponse(token: string): { docType: unknown; response: string }[] {
  const { version, documents, status } = readResponse(token)
  return documents.map((document) => ({
    docType: document.get('docType'),
    response: documents.length === 1 ? token : toBase64Url(encodeCbor({ version, documents: [document], status })),
  }))
}

/** The reverse: one DeviceResponse with the documents of all. */
export function joinDeviceResponses(tokens: string[]): string {
  const documents = tokens.flatMap((token) => readResponse(token).documents)
  return toBase64Url(encodeCbor({ version: '1.0', documents, status: 0 }))
}
