import { z } from 'zod'
import { CheckError } from '@/lib/formats/check-error'
import { isJsonObject } from '@/lib/formats/credential'
import { jsonIn, readJsonText } from '@/lib/formats/read-json'
import { decodeText } from '@/lib/formats/text'
import { isCbor, isCredential, readToken, type Token } from './read-token'

/** `isPresented` where the place says so, as in a `vp_token`. */
export type Found = { token: Token; place?: string; isPresented?: boolean }

const MAX_DEPTH = 32

/** Whatever stands here is reported, so that a broken credential cannot hide beside a good one. */
const HOLDS_CREDENTIALS = /^(credentials?|sd_jwt|cbor_base64url)$/

/** RFC 9901, section 8.2. */
const flattenedSchema = z.object({
  protected: z.string(),
  payload: z.string(),
  signature: z.string(),
  header: z.object({ disclosures: z.array(z.string()), kb_jwt: z.string().default('') }),
})

type Place = { path: string; depth: number; isExpected: boolean; isPresented: boolean }

function inJson(value: unknown, at: Place): Found[] {
  if (at.depth > MAX_DEPTH) throw new CheckError('malformed', 'The JSON is nested too deeply.')
  const depth = at.depth + 1
  if (typeof value === 'string') {
    // A form field's JSON is often logged as a string.
    if (at.isPresented && jsonIn(value)) return inJson(readJsonText(value), { ...at, depth })
    const token = readToken(value)
    return at.isExpected || isCredential(token)
      ? [{ token, place: at.path || undefined, isPresented: at.isPresented }]
      : []
  }
  if (Array.isArray(value)) {
    return value.flatMap((entry, index) => inJson(entry, { ...at, depth, path: `${at.path}[${index}]` }))
  }
  if (!isJsonObject(value)) return []
  const { data: jws } = flattenedSchema.safeParse(value)
  if (jws) {
    const jwt = `${jws.protected}.${jws.payload}.${jws.signature}`
    return inJson([jwt, ...jws.header.disclosures, jws.header.kb_jwt].join('~'), { ...at, isExpected: true })
  }
  return Object.entries(value).flatMap(([name, member]) => {
    const isPresented = at.isPresented || name === 'vp_token'
    const path = (at.path ? `${at.path}.` : '') + name.slice(0, 100)
    return inJson(member, { path, depth, isPresented, isExpected: isPresented || HOLDS_CREDENTIALS.test(name) })
  })
}

/** A `vp_token` by itself: lists of presentations by the id of their query. */
const vpTokenSchema = z.record(
  z.string().refine((name) => !HOLDS_CREDENTIALS.test(name)),
  z.array(z.string()),
)

function inDocument(value: unknown): Found[] {
  const isPresented = vpTokenSchema.safeParse(value).success
  const found = inJson(value, { path: '', depth: 0, isPresented, isExpected: isPresented || Array.isArray(value) })
  if (found.length > 0) return found
  if (isJsonObject(value) && typeof value.response === 'string') return [{ token: readToken(value.response) }]
  throw new CheckError('malformed', 'The JSON holds no SD-JWT and no mdoc.')
}

function inText(text: string): Found[] {
  const json = jsonIn(text)
  // A line break means nothing in a token, so JSON that a terminal or a mail has wrapped can be joined again.
  if (json) return inDocument(readEither(json, json.replaceAll('\n', '')))
  const field = /(?:^|[?&#\s"'])(vp_token|response)=([^&]*)/.exec(text)
  if (field) {
    const [, name = '', value = ''] = field
    return inDocument(Object.fromEntries(new URLSearchParams(`${name}=${value.replaceAll('\n', '')}`)))
  }
  const lines = text.split('\n').flatMap((line, index) => (line.trim() ? [{ line, place: `line ${index + 1}` }] : []))
  const isList = lines.length > 1 && lines.every(({ line }) => isCredential(readToken(line)))
  return isList ? lines.map(({ line, place }) => ({ token: readToken(line), place })) : [{ token: readToken(text) }]
}

function readEither(json: string, joined: string): unknown {
  try {
    return readJsonText(joined)
  } catch {
    return readJsonText(json)
  }
}

/** The credentials in a file or in pasted text: bare, one to a line, or in JSON or a form body. */
export function findTokens(input: Uint8Array): Found[] {
  return isCbor(input) ? [{ token: { cbor: new Uint8Array(input) } }] : inText(decodeText(input))
}
