import { toBase64Url } from '../bytes'
import { CheckError } from '../check-error'
import { Embedded, Tagged } from '../cose/cbor'
import type { Json } from '../credential'
import { isFullDate, type MdocValue } from './full-date'

const FULL_DATE_TAG = 1004
const MAX_DEPTH = 32

export function toCborValue(value: MdocValue): unknown {
  if (isFullDate(value)) return new Tagged(FULL_DATE_TAG, value.text)
  if (Array.isArray(value)) return value.map(toCborValue)
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, toCborValue(member)]))
}

/** After RFC 8949, section 6.1: tags are dropped and bytes become base64url. Integers too large for JSON become text. */
export function toJson(value: unknown, depth = 0): Json {
  if (depth > MAX_DEPTH) throw new CheckError('malformed', 'A value in the credential is nested too deeply.')
  const inner = (member: unknown) => toJson(member, depth + 1)
  if (typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number') return Number.isFinite(value) ? value : null
  if (typeof value === 'bigint') return String(value)
  if (value instanceof Uint8Array) return toBase64Url(value)
  if (value instanceof Embedded) return toBase64Url(value.content)
  if (value instanceof Tagged) return inner(value.value)
  if (Array.isArray(value)) return value.map(inner)
  if (value instanceof Map) {
    const name = (key: unknown) => (typeof key === 'string' ? key : JSON.stringify(inner(key)))
    return Object.fromEntries([...value].map(([key, member]) => [name(key), inner(member)]))
  }
  return null
}
