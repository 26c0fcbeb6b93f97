import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { decodeCbor, Embedded } from '@/lib/formats/cose/cbor'

/** `document` is absent for a bare IssuerSigned. `problem` is a fault of the response around it. */
export type MdocPart = { issuerSigned: unknown; document?: unknown; problem?: CheckError }

export const memberOf = (map: unknown, name: string): unknown => (map instanceof Map ? map.get(name) : undefined)

function decodeFile(bytes: Bytes): unknown {
  try {
    return decodeCbor('mdoc', bytes)
  } catch (error) {
    // An editor or `echo` may have added a line end.
    if (bytes.at(-1) !== 0x0a) throw error
    return decodeCbor('mdoc', bytes.subarray(0, bytes.at(-2) === 0x0d ? -2 : -1))
  }
}

export function decodeMdoc(bytes: Bytes): unknown {
  const value = decodeFile(bytes)
  return value instanceof Embedded ? decodeCbor('mdoc', value.content) : value
}

const partOf = (document: unknown): MdocPart => ({ document, issuerSigned: memberOf(document, 'issuerSigned') })

function problemOfResponse(response: unknown): CheckError | undefined {
  const [version, status] = [memberOf(response, 'version'), memberOf(response, 'status')]
  if (typeof version !== 'string' || !version.startsWith('1.')) {
    return new CheckError('malformed', 'The DeviceResponse is not of version 1.')
  }
  return status === 0 ? undefined : new CheckError('malformed', "The DeviceResponse's status is not 0, which means OK.")
}

/** The credentials in an IssuerSigned, a Document or a DeviceResponse. */
export function mdocParts(value: unknown): MdocPart[] {
  const documents = memberOf(value, 'documents')
  if (Array.isArray(documents) && documents.length > 0) {
    const problem = problemOfResponse(value)
    return documents.map((document) => ({ ...partOf(document), problem }))
  }
  if (memberOf(value, 'issuerSigned') !== undefined) return [partOf(value)]
  if (memberOf(value, 'issuerAuth') !== undefined) return [{ issuerSigned: value }]
  throw new CheckError('malformed', 'The CBOR is no IssuerSigned, no Document, and no DeviceResponse with a document.')
}
