import { z } from 'zod'
import { CheckError } from '@/lib/formats/check-error'
import { isJsonObject } from '@/lib/formats/credential'
import { jsonIn, readJsonText } from '@/lib/formats/read-json'
import { isCredential, readToken, type Token } from './read-token'

/** `isPresented` where the place says so, as in a `vp_token`. `note` tells the person what was assumed. */
export type Found = { token: Token; place?: string; isPresented?: boolean; note?: string }

const MAX_DEPTH = 32

/** Whatever text stands here is reported, so that a broken credential cannot hide beside a good one. */
const HOLDS_CREDENTIALS = /^(credentials?|sd_jwt|cbor_base64url)$/

const TAKEN_FOR_VP_TOKEN =
  'The JSON has the shape of a vp_token, so this is judged as a presentation. List issued ones under "credentials".'

/** RFC 9901, section 8.2. */
const flattenedSchema = z
  .object({
    protected: z.string(),
    payload: z.string(),
    signature: z.string(),
    header: z.object({ disclosures: z.array(z.string()), kb_jwt: z.string().default('') }),
  })
  .transform(({ header, ...jws }) =>
    [`${jws.protected}.${jws.payload}.${jws.signature}`, ...header.disclosures, header.kb_jwt].join('~'),
  )

const tokenTextOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : flattenedSchema.safeParse(value).data

const memberPath = (path: string, name: string): string => (path ? `${path}.` : '') + name.slice(0, 100)

function presentation(value: unknown, place: string): Found {
  const text = tokenTextOf(value)
  const problem = 'This entry of the vp_token is no presentation: it should be an SD-JWT or an mdoc, as text.'
  return { token: text === undefined ? { problem } : readToken(text), place, isPresented: true }
}

const presentations = (value: unknown, path: string): Found[] =>
  Array.isArray(value) && value.length > 0
    ? value.map((entry, index) => presentation(entry, `${path}[${index}]`))
    : [presentation(value, path)]

/** Lists by the id of their query or, in the drafts, one list or one presentation. Every entry is reported. */
function inVpToken(given: unknown, path: string): Found[] {
  // A form field's JSON is often logged as a string.
  const json = typeof given === 'string' && jsonIn(given)
  const value = json ? readJsonText(json) : given
  if (!isJsonObject(value) || tokenTextOf(value) !== undefined) return presentations(value, path)
  return Object.entries(value).flatMap(([id, entries]) => presentations(entries, memberPath(path, id)))
}

function inJson(value: unknown, path: string, isExpected: boolean, depth = 0): Found[] {
  if (depth > MAX_DEPTH) throw new CheckError('malformed', 'The JSON is nested too deeply.')
  const text = tokenTextOf(value)
  if (text !== undefined) {
    const token = readToken(text)
    return isExpected || text !== value || isCredential(token) ? [{ token, place: path || undefined }] : []
  }
  if (Array.isArray(value)) {
    return value.flatMap((entry, index) => inJson(entry, `${path}[${index}]`, isExpected, depth + 1))
  }
  if (!isJsonObject(value)) return []
  return Object.entries(value).flatMap(([name, member]) =>
    name === 'vp_token'
      ? inVpToken(member, memberPath(path, name))
      : inJson(member, memberPath(path, name), HOLDS_CREDENTIALS.test(name), depth + 1),
  )
}

/** A `vp_token` by itself: nothing but lists, with a credential directly in one of them. */
const bareVpTokenSchema = z
  .record(
    z.string().refine((name) => name !== 'vp_token' && !HOLDS_CREDENTIALS.test(name)),
    z.array(z.unknown()),
  )
  .refine((lists) =>
    Object.values(lists).some((list) => list.some((entry) => isCredential(readToken(tokenTextOf(entry) ?? '')))),
  )

export function findInJson(value: unknown): Found[] {
  const found = bareVpTokenSchema.safeParse(value).success
    ? inVpToken(value, '').map((entry) => ({ ...entry, note: TAKEN_FOR_VP_TOKEN }))
    : inJson(value, '', Array.isArray(value))
  if (found.length > 0) return found
  if (isJsonObject(value) && typeof value.response === 'string') return [{ token: readToken(value.response) }]
  throw new CheckError('malformed', 'The JSON holds no SD-JWT and no mdoc.')
}
