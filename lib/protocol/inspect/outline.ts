import { toBase64Url } from '@/lib/formats/bytes'
import { decodeCbor, Embedded, Tagged } from '@/lib/formats/cose/cbor'
import { isJsonObject, type Json } from '@/lib/formats/credential'
import { toJson } from '@/lib/formats/mdoc/element-value'

const MAX_DEPTH = 32

function opened({ content }: Embedded): unknown {
  try {
    return decodeCbor('value', content)
  } catch {
    return content
  }
}

/** Decoded CBOR or JSON, however odd, as JSON that can be printed. Embedded CBOR is opened, and depth is cut off. */
export function outline(value: unknown, depth = 0): Json {
  if (depth > MAX_DEPTH) return '…'
  const inner = (member: unknown) => outline(member, depth + 1)
  const name = (key: unknown) => (typeof key === 'object' ? '…' : String(key))
  if (value instanceof Uint8Array) return toBase64Url(value)
  if (value instanceof Embedded) return inner(opened(value))
  if (value instanceof Tagged) return inner(value.value)
  if (Array.isArray(value)) return value.map(inner)
  if (!isJsonObject(value)) return toJson(value)
  const entries = value instanceof Map ? [...value] : Object.entries(value)
  return Object.fromEntries(
    entries.flatMap(([key, member]) => (member === undefined ? [] : [[name(key), inner(member)]])),
  )
}
