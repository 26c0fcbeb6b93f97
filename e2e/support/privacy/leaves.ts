import { isUtf8 } from 'node:buffer'
import { decodeCbor, Embedded, Tagged } from '@/lib/formats/cose/cbor'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { derTree, readDer } from './der'
import type { Receipt } from './recording'

/** Bytes are written in base64url, however they came. `opaque` has those that hold no further structure. */
export type Leaf = { path: string; value: string | number | boolean; opaque?: Buffer }

type Leaves = Generator<Leaf>

const TIME = /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-][\d:]+)?$/
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/
const HEX = /^(?:\\x)?((?:[\da-f]{2}){8,})$/i
const BASE64 = /^([\w-]{6,}|[A-Za-z\d+/]{6,})={0,2}$/
const URL_PATH = /^\/[a-z]{4,}\//
/** Coarsest first, so that a JWT in a form is split as a form before it is split as a JWT. */
const SEPARATORS = [/[\s,;"'<>]+/, /[?&#]|=(?=[^=])/, /~/, /[/:@]+/, /\./]

/** Digests, salts and signatures are no longer, and one in a thousand of them would pass for CBOR. */
const LONGEST_RANDOM = 64

function attempt<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

/** Everything in a value, through every layer of encoding. The path names the layers, without list positions. */
export function* leavesOf(value: unknown, path = ''): Leaves {
  if (typeof value === 'string') yield* ofText(value, path)
  else if (typeof value === 'number' || typeof value === 'boolean') yield { path, value }
  else if (typeof value === 'bigint') yield { path, value: String(value) }
  else if (value instanceof Uint8Array) yield* ofBytes(Buffer.from(value), path)
  else if (value instanceof Embedded) yield* leavesOf(decodeCbor('item', value.content), path)
  else if (value instanceof Tagged) yield* leavesOf(value.value, path)
  else if (Array.isArray(value)) {
    // How many there are can tell people apart as well as what they are.
    yield { path: `${path}.length`, value: value.length }
    for (const entry of value) yield* leavesOf(entry, `${path}[]`)
  } else if (value instanceof Map) yield* ofMembers(value, path)
  else if (value && typeof value === 'object') yield* ofMembers(new Map(Object.entries(value)), path)
}

function* ofMembers(members: Map<unknown, unknown>, path: string): Leaves {
  const [x, y] = [members.get('x') ?? members.get(-2), members.get('y') ?? members.get(-3)]
  if (x && y) yield keyLeaf(x, y, path)
  if (members.has('uri') && members.has('idx')) yield { path, value: `${members.get('uri')}#${members.get('idx')}` }
  for (const [name, value] of members) {
    yield* leavesOf(name, `${path}{}`)
    yield* leavesOf(value, `${path}.${name}`)
  }
}

/** A key is its JWK thumbprint, whether it came as a JWK, a COSE key, a point in a certificate or a thumbprint. */
function keyLeaf(x: unknown, y: unknown, path: string): Leaf {
  const text = (part: unknown) => (part instanceof Uint8Array ? Buffer.from(part).toString('base64url') : String(part))
  return { path: `${path}<key>`, value: thumbprint({ kty: 'EC', crv: 'P-256', x: text(x), y: text(y) }) }
}

function* ofText(text: string, path: string): Leaves {
  const json = /^\s*[[{]/.test(text) ? attempt(() => JSON.parse(text)) : undefined
  if (json) return yield* leavesOf(json, path)
  yield { path, value: text }
  if (TIME.test(text) || UUID.test(text)) return

  const hex = HEX.exec(text)?.[1]
  if (hex) return yield* ofBytes(Buffer.from(hex, 'hex'), path)
  if (BASE64.test(text) && !URL_PATH.test(text)) {
    const bytes = Buffer.from(text, 'base64')
    // Any word is base64 for a few bytes of nothing.
    if (bytes.length >= 8 || textIn(bytes)) yield* ofBytes(bytes, path)
    if (!text.includes('/') || text.length % 4 === 0) return
  }
  const separator = SEPARATORS.find((candidate) => candidate.test(text))
  // Percent-encoding hides separators, so it comes off once the form or the query has been split.
  const plain = separator === SEPARATORS[1] ? text : attempt(() => decodeURIComponent(text.replaceAll('+', ' ')))
  if (plain && plain !== text) return yield* ofText(plain, path)
  for (const part of separator ? text.split(separator) : []) if (part) yield* ofText(part, `${path}/`)
}

function textIn(bytes: Buffer): string | undefined {
  const text = isUtf8(bytes) ? bytes.toString() : ''
  return /^[\P{C}\s]+$/u.test(text) ? text : undefined
}

function* ofBytes(bytes: Buffer, path: string): Leaves {
  const text = textIn(bytes)
  if (text) return yield* ofText(text, path)
  if (bytes.length === 65 && bytes[0] === 4) {
    return yield* leavesOf({ x: bytes.subarray(1, 33), y: bytes.subarray(33) }, path)
  }
  const structure = authenticatorData(bytes, path) ?? der(bytes) ?? cbor(bytes)
  if (structure) yield* leavesOf(structure, path)
  else yield { path, value: bytes.toString('base64url'), opaque: bytes }
}

function der(bytes: Buffer): unknown {
  const elements = bytes[0] === 0x30 ? readDer(bytes) : undefined
  return elements?.length === 1 && readDer(elements[0]?.content as Buffer) ? derTree(elements) : undefined
}

function cbor(bytes: Buffer): unknown {
  const value = bytes.length > LONGEST_RANDOM ? attempt(() => decodeCbor('value', bytes)) : undefined
  return value instanceof Map || value instanceof Embedded || Array.isArray(value) ? value : undefined
}

/** WebAuthn, section 6.1. Nothing in the bytes says what they are, so the member's name has to. */
function authenticatorData(bytes: Buffer, path: string): unknown {
  if (!/\.(authData|authenticatorData)$/.test(path) || bytes.length < 37) return undefined
  const head = { rpIdHash: bytes.subarray(0, 32), flags: bytes[32], signCount: bytes.readUInt32BE(33) }
  if (!(bytes.readUInt8(32) & 0x40)) return { ...head, rest: bytes.subarray(37) }
  const end = 55 + bytes.readUInt16BE(53)
  return { ...head, aaguid: bytes.subarray(37, 53), credentialId: bytes.subarray(55, end), rest: bytes.subarray(end) }
}

/** A row's times and short values are the party's own clock, counters and states, and mean nothing in another's table. */
function decode(receipt: Receipt): Leaf[] {
  if (receipt.kind !== 'row') return [...leavesOf(receipt.data, receipt.kind)]
  return [...leavesOf(receipt.data, `${receipt.party} row ${receipt.table}`)].map((leaf) =>
    TIME.test(String(leaf.value)) ? { ...leaf, value: Date.parse(String(leaf.value)) } : leaf,
  )
}

const decoded = new WeakMap<Receipt, Leaf[]>()

export function leavesIn(receipt: Receipt): Leaf[] {
  const leaves = decoded.get(receipt) ?? decode(receipt)
  decoded.set(receipt, leaves)
  return leaves
}
