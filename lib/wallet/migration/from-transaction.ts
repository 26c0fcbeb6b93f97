import { z } from 'zod'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { type Contact, contactsIn } from '../log/contacts'
import { type ClaimList, entrySchema, type LogEntry } from '../log/log'
import { verifierViewSchema } from '../presentation/verifier-view'
import { identifierSchema, multiLangSchema, oneOrMany, withPlainText } from './foreign-values'
import { oneName, TRANSACTION_TYPES } from './to-transaction'

/** A member that cannot be read does not cost the whole entry. */
const lenient = <T>(schema: z.ZodType<T>) => schema.optional().catch(undefined)

const pathSchema = z.union([z.string().transform((name) => [name]), z.array(z.union([z.string(), z.int(), z.null()]))])

const claimInfosSchema: z.ZodType<ClaimList> = z
  .array(z.object({ credentialIdentifier: z.string(), claims: z.array(pathSchema) }))
  .transform((infos) =>
    infos.map((info) => ({
      type: info.credentialIdentifier,
      claims: info.claims.map((path) => ({ path, label: {} })),
    })),
  )
  .default([])

const transactionSchema = z.object({
  transactionIdentifier: z.union([z.string(), z.number()]),
  time: z.iso.datetime({ local: true, offset: true }),
  transactionType: z.string(),
  transactionResult: z.string(),
  interactingPartyIdentifier: lenient(identifierSchema),
  interactingPartyName: lenient(multiLangSchema),
  interactingPartyContact: lenient(oneOrMany(z.string())),
  credentialIssuerIdentifier: lenient(identifierSchema),
  credentialIssuerName: lenient(multiLangSchema),
  credentialNumberIssued: lenient(z.int()),
  purpose: lenient(multiLangSchema),
  privacyPolicy: lenient(oneOrMany(z.object({ policyURI: z.string() }))),
  dpaName: lenient(multiLangSchema),
  dpaCountry: lenient(multiLangSchema),
  dpaContact: lenient(oneOrMany(z.string())),
  listOfClaimsRequested: claimInfosSchema,
  listOfClaimsPresented: claimInfosSchema,
  listOfClaims: claimInfosSchema,
  pseudonym: lenient(z.object({ value: z.string(), alias: z.string().optional() })),
})

const TYPES = entrySchema.shape.type.options
const OWN_ID = /^[\w-]{22}$/

/** TS10's model has the details under a member that is named after the type. */
function flattened(transaction: Record<string, unknown>): object {
  const type = String(transaction.transactionType).toLowerCase()
  const details = Object.entries(transaction).find(([name]) => name.toLowerCase() === type)?.[1]
  return typeof details === 'object' ? { ...details, ...transaction } : transaction
}

function fromStandard(transaction: Record<string, unknown>): LogEntry | undefined {
  const read = transactionSchema.safeParse(flattened(transaction)).data
  if (!read) return undefined
  const named = read.transactionType === 'OtherTransaction' ? [] : TYPES
  const type = named.find((own) => TRANSACTION_TYPES[own] === read.transactionType) ?? 'other'
  const name = read.interactingPartyName ?? read.credentialIssuerName
  const partyId = read.interactingPartyIdentifier ?? read.credentialIssuerIdentifier ?? (name && oneName(name))
  const [authority, country] = [read.dpaName, read.dpaCountry].map((text) => text && oneName(text))
  const dpa = (way: Contact['way']) => contactsIn(read.dpaContact ?? [], false).find((to) => to.way === way)?.address
  const supportUris = contactsIn(read.interactingPartyContact ?? [], false).map(({ address }) => address)
  const supervisoryAuthority = { name: authority, country, uri: dpa('page'), email: dpa('mail'), phone: dpa('phone') }
  const id = String(read.transactionIdentifier)
  return {
    // Ids are stored in the clear, and another wallet's may be telling, or as plain as "1".
    id: OWN_ID.test(id) ? id : sha256Base64Url(`${id} ${read.time} ${read.transactionType}`).slice(0, 22),
    time: new Date(/(Z|[+-]\d\d:\d\d)$/.test(read.time) ? read.time : `${read.time}Z`).toISOString(),
    type,
    // A completed deletion request has been sent. That does not say that anything was deleted.
    outcome: read.transactionResult === 'Completed' && type !== 'erasure' ? 'completed' : 'unfinished',
    party: partyId ? { id: partyId, name: name ?? { '': partyId } } : undefined,
    purpose: read.purpose,
    privacyPolicy: read.privacyPolicy?.[0]?.policyURI,
    requested: read.listOfClaimsRequested,
    presented: read.listOfClaimsPresented,
    copies: read.credentialNumberIssued,
    pseudonym: read.pseudonym && { id: read.pseudonym.value, alias: read.pseudonym.alias },
    erasure: type === 'erasure' ? { claims: read.listOfClaims, pseudonyms: 0 } : undefined,
    report: type === 'report' ? { authority, country } : undefined,
    contacts: supportUris.length > 0 || read.dpaContact ? { supportUris, supervisoryAuthority } : undefined,
  }
}

function fromOwn(member: unknown): LogEntry | undefined {
  const entry = entrySchema.safeParse(member).data
  if (!entry || !OWN_ID.test(entry.id)) return undefined
  return {
    ...entry,
    time: new Date(entry.time).toISOString(),
    verifier: verifierViewSchema.safeParse(entry.verifier).data,
  }
}

/** Keeps only members that the log has, so nothing else comes in with a file. Links are checked where they are used. */
export function fromTransaction(value: unknown): LogEntry | undefined {
  const transaction = z.record(z.string(), z.unknown()).safeParse(value).data
  const entry = transaction && (fromOwn(transaction.tessera) ?? fromStandard(transaction))
  // One record that the log cannot read would make all of it unreadable.
  return entry && entrySchema.safeParse(withPlainText({ ...entry, imported: true })).data
}
