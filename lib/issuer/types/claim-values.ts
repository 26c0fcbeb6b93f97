import { z } from 'zod'
import { fromBase64Url } from '@/lib/formats/bytes'
import { type Claims, isJsonObject, type Json } from '@/lib/formats/credential'
import { fullDate, type MdocValue } from '@/lib/formats/mdoc/full-date'
import { DATE, isDate } from './claim-date'
import type { ClaimDefinition, CredentialType } from './credential-type'

const MAX_DEPTH = 6
const MAX_CLAIMS_BYTES = 100_000
const RESERVED_NAMES = ['_sd', '_sd_alg', '...', '__proto__']

function isPlainJson(value: unknown, depth = 0): boolean {
  if (typeof value === 'string') return value.isWellFormed()
  if (typeof value !== 'object' || value === null) return value !== undefined
  return (
    depth < MAX_DEPTH &&
    Object.entries(value).every(([name, child]) => !RESERVED_NAMES.includes(name) && isPlainJson(child, depth + 1))
  )
}

const VALUES: Record<ClaimDefinition['type'], z.ZodType<Json>> = {
  text: z.string().max(1000).refine(isPlainJson, 'must be well-formed Unicode'),
  date: z.string().refine(isDate, 'must be a date such as 2026-03-01'),
  integer: z.int(),
  boolean: z.boolean(),
  bytes: z.union(
    [z.base64url(), z.base64().transform((text) => Buffer.from(text, 'base64').toString('base64url'))],
    'must be base64',
  ),
  json: z.custom<Json>(
    isPlainJson,
    `must be JSON of at most ${MAX_DEPTH} levels, with no member named ${RESERVED_NAMES.join(', ')}`,
  ),
}

/** An mdoc's claims may come under its namespace. A deferred offer needs only those that are compared with the PID. */
export function claimsSchemaOf(
  { claims, formats }: CredentialType,
  { deferred } = { deferred: false },
): z.ZodType<Claims> {
  const shape = claims.map(({ name, type, mandatory, matches_pid }) => {
    const isNeeded = deferred ? matches_pid : mandatory
    return [name, isNeeded ? VALUES[type] : VALUES[type].optional()]
  })
  const namespace = formats.mso_mdoc?.namespace
  const unwrap = (value: unknown) =>
    namespace && isJsonObject(value) && Object.keys(value).join() === namespace && isJsonObject(value[namespace])
      ? value[namespace]
      : value
  return z
    .preprocess(unwrap, z.strictObject(Object.fromEntries(shape)))
    .transform((parsed) => parsed as Claims)
    .refine(
      (parsed) => Buffer.byteLength(JSON.stringify(parsed)) <= MAX_CLAIMS_BYTES,
      `must be at most ${MAX_CLAIMS_BYTES} bytes`,
    )
}

/** ISO/IEC 18013-5 tags the dates inside `driving_privileges` too. */
function tagDates(value: Json, name = ''): MdocValue {
  if (Array.isArray(value)) return value.map((entry) => tagDates(entry))
  if (isJsonObject(value))
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, tagDates(child, key)]))
  return typeof value === 'string' && name.endsWith('_date') && DATE.test(value) ? fullDate(value) : value
}

export function toMdocElements({ claims: definitions }: CredentialType, claims: Claims): Record<string, MdocValue> {
  const elements = Object.entries(claims).map(([name, value]) => {
    const type = definitions.find((definition) => definition.name === name)?.type
    if (type === 'date') return [name, fullDate(String(value))]
    return [name, type === 'bytes' ? fromBase64Url(String(value)) : tagDates(value)]
  })
  return Object.fromEntries(elements)
}
