import { z } from 'zod'
import { fromBase64Url } from '../bytes'
import { CheckError } from '../check-error'
import { decodeCbor, type Embedded } from '../cose/cbor'
import { anyMapSchema, bytesSchema, embeddedSchema, textMap } from '../cose/cbor-schemas'
import { coseKeySchema } from '../cose/cose-key'
import { attachedPayload, readSign1, type Sign1 } from '../cose/sign1'
import { decodeAs, parseAs } from '../parse'
import { dateTimeSchema } from './date-time'

const digestIdSchema = z.union([z.int().nonnegative(), z.bigint()])

const issuerSignedSchema = textMap({
  nameSpaces: z.map(z.string(), z.array(embeddedSchema)).optional(),
  issuerAuth: z.unknown(),
})

const itemSchema = textMap({
  digestID: digestIdSchema,
  random: bytesSchema,
  elementIdentifier: z.string(),
  elementValue: z.unknown(),
})

// What cannot be read authorises nothing, and spoils nothing else.
const keyAuthorizationsSchema = textMap({
  nameSpaces: z.array(z.string()).optional(),
  dataElements: z.map(z.string(), z.array(z.string())).optional(),
})
  .optional()
  .catch(undefined)

const securityObjectSchema = textMap({
  version: z.string().startsWith('1.'),
  digestAlgorithm: z.string(),
  valueDigests: z.map(z.string(), anyMapSchema),
  deviceKeyInfo: textMap({ deviceKey: coseKeySchema, keyAuthorizations: keyAuthorizationsSchema }),
  docType: z.string().min(1),
  validityInfo: textMap({ signed: dateTimeSchema, validFrom: dateTimeSchema, validUntil: dateTimeSchema }),
  status: z.unknown().optional(),
})

export type Item = z.output<typeof itemSchema> & { namespace: string; received: Embedded }

/** The IssuerSigned structure of ISO 18013-5, read but not verified. */
export type IssuerSigned = { items: Item[]; issuerAuth: Sign1; securityObject: z.output<typeof securityObjectSchema> }

export function decodeMdocText(what: string, text: string): unknown {
  const bytes = decodeAs(what, 'base64url', () => fromBase64Url(text))
  return decodeCbor(what, bytes)
}

function readItems(namespace: string, list: Embedded[]): Item[] {
  const items = list.map((received) => ({
    ...parseAs('data element', itemSchema, decodeCbor('data element', received.content)),
    namespace,
    received,
  }))
  if (new Set(items.map((item) => item.elementIdentifier)).size < items.length) {
    throw new CheckError('malformed', 'The credential holds a data element twice.')
  }
  return items
}

export function readIssuerSigned(value: unknown): IssuerSigned {
  const { nameSpaces = [], issuerAuth: signature } = parseAs('credential', issuerSignedSchema, value)
  const issuerAuth = readSign1("credential's signature", signature)
  const what = 'Mobile Security Object'
  const { content } = parseAs(what, embeddedSchema, decodeCbor(what, attachedPayload('credential', issuerAuth)))
  return {
    items: [...nameSpaces].flatMap(([namespace, list]) => readItems(namespace, list)),
    issuerAuth,
    securityObject: parseAs(what, securityObjectSchema, decodeCbor(what, content)),
  }
}

export function groupByNamespace(items: Item[]): [string, Item[]][] {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const group = groups.get(item.namespace) ?? []
    group.push(item)
    groups.set(item.namespace, group)
  }
  return [...groups]
}
