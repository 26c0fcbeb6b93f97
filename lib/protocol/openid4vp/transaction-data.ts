// Transaction data of OpenID4VP 1.0, sections 5.1 and 8.4, and Tessera's two types of it.
import { z } from 'zod'
import { fromBase64Url, fromUtf8, sha256Base64Url, toBase64Url, utf8 } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { TransactionHashes } from '@/lib/formats/credential'
import { describeIssues } from '@/lib/formats/parse'
import type { CredentialQuery, DcqlQuery } from '../dcql/query'
import { isPidType } from '../openid4vci/pid'

export const PAYMENT = 'urn:tessera:payment:1'
export const CONFIRMATION = 'urn:tessera:confirmation:1'

/** The most entries that one request may have. */
export const MAX_TRANSACTIONS = 8

const MAX_BYTES = 8192
const MAX_DEPTH = 8

/** Control and direction characters could make a screen show something else than what is signed. */
const line = (max: number) =>
  z
    .string()
    .max(max)
    .regex(/[^\s\p{Default_Ignorable_Code_Point}]/u, 'must not be empty')
    .refine(
      (text) => !/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/u.test(text),
      'must be one line without control or direction characters',
    )

const common = {
  credential_ids: z.array(z.string().max(128)).min(1).max(32),
  transaction_data_hashes_alg: z
    .array(z.string().max(32))
    .max(8)
    .refine((names) => names.includes('sha-256'), 'must include sha-256')
    .optional(),
}

const paymentSchema = z.strictObject({
  type: z.literal(PAYMENT),
  ...common,
  payee: line(100),
  amount: z
    .string('must be a decimal number as text, such as "12.50"')
    .regex(/^(0|[1-9]\d{0,11})(\.\d{1,4})?$/, 'must be a decimal number as text, such as "12.50"'),
  currency: z.string().regex(/^[A-Z]{3}$/, 'must be an ISO 4217 code, such as "EUR"'),
  reference: line(140).optional(),
})

const confirmationSchema = z.strictObject({
  type: z.literal(CONFIRMATION),
  ...common,
  title: line(100),
  details: z.array(z.strictObject({ label: line(60), value: line(300) })).max(12),
})

/** The types that Tessera's wallet can show and sign. */
export const knownTransactionSchema = z.discriminatedUnion('type', [paymentSchema, confirmationSchema])

export type KnownTransaction = z.infer<typeof knownTransactionSchema>

export const isKnownTransactionType = (type: string): boolean => type === PAYMENT || type === CONFIRMATION

const isDeeperThan = (value: unknown, depth: number): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (depth === 0 || Object.values(value).some((child) => isDeeperThan(child, depth - 1)))

/** One decoded entry. A type that is not ours is for some other wallet to judge. */
export const transactionDataSchema = z
  .looseObject({ type: z.string().min(1).max(256), ...common })
  .superRefine((entry, context) => {
    const issues = isKnownTransactionType(entry.type) ? knownTransactionSchema.safeParse(entry).error?.issues : []
    for (const { path, message } of issues ?? []) context.addIssue({ code: 'custom', path, message })
    if (isDeeperThan(entry, MAX_DEPTH)) {
      context.addIssue({ code: 'custom', message: `must be nested no deeper than ${MAX_DEPTH} levels` })
    } else if (utf8(JSON.stringify(entry)).length > MAX_BYTES) {
      context.addIssue({ code: 'custom', message: `must be at most ${MAX_BYTES} bytes as JSON` })
    }
  })

export type TransactionData = z.infer<typeof transactionDataSchema>

export const encodeTransactionData = (entry: TransactionData): string => toBase64Url(JSON.stringify(entry))

export const invalidTransaction = (message: string): CheckError => new CheckError('invalid_transaction_data', message)

function readJson(encoded: string): unknown {
  try {
    return JSON.parse(fromUtf8(fromBase64Url(encoded)))
  } catch {
    throw invalidTransaction('The transaction data is not base64url-encoded JSON.')
  }
}

export function decodeTransactionData(encoded: string): TransactionData {
  const { data, error } = transactionDataSchema.safeParse(readJson(encoded))
  if (error) throw invalidTransaction(`The transaction data is malformed (${describeIssues(error)}).`)
  return data
}

/** What a holder signs for these entries. The algorithm is named only where an entry offered a choice. */
export function hashTransactions(encoded: string[]): TransactionHashes | undefined {
  if (encoded.length === 0) return undefined
  const isNamed = encoded.some((entry) => decodeTransactionData(entry).transaction_data_hashes_alg)
  return { hashes: encoded.map(sha256Base64Url), algorithm: isNamed ? 'sha-256' : undefined }
}

export const asksForPid = ({ format, meta }: CredentialQuery): boolean =>
  (format === 'mso_mdoc' ? [meta.doctype_value ?? ''] : (meta.vct_values ?? [])).some(isPidType)

function objectionToSigner(id: string, type: string, query: DcqlQuery): string | undefined {
  const asked = query.credentials.find((credential) => credential.id === id)
  if (!asked) return `"${id}" is not the id of a credential in the query. Name one that is.`
  if (asked.require_cryptographic_holder_binding === false) {
    return `"${id}" waives holder binding, so nothing would be signed. Remove require_cryptographic_holder_binding.`
  }
  if (asksForPid(asked)) return `"${id}" asks for a PID, which may never sign transaction data. Name an attestation.`
  if (asked.format === 'dc+sd-jwt' || (asked.format === 'mso_mdoc' && isKnownTransactionType(type))) return undefined
  return asked.format === 'mso_mdoc'
    ? `"${id}" asks for an mdoc, and this type defines no element for one to sign. Name a dc+sd-jwt credential.`
    : `"${id}" asks for a format that cannot sign transaction data. Name a dc+sd-jwt or mso_mdoc credential.`
}

/** What is wrong with an entry's `credential_ids`, and the fix. */
export const objectionToTransaction = (entry: TransactionData, query: DcqlQuery): string | undefined =>
  entry.credential_ids.map((id) => objectionToSigner(id, entry.type, query)).find(Boolean)
