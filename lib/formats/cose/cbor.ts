// Built on cborg rather than on the CBOR layer of @owf/mdoc, whose process-wide tag handlers turn every date
// into a `Date`, which cannot hold `1975-00-00`, and which encodes the head of a received tag 24 anew.
import { decode, encode, type TagDecoder, Tagged, type Token, Tokenizer } from 'cborg'
import { type Bytes, concatBytes } from '../bytes'
import { decodeAs } from '../parse'

export { Tagged }

const MAJOR = { array: 4, map: 5, tag: 6 }
const EMBEDDED_TAG = 24

/** A value that is already CBOR, and is written out byte for byte. */
export class Encoded {
  constructor(readonly encoding: Bytes) {}
}

/** CBOR inside a byte string under tag 24. Digests and signatures cover `encoding`, so it is kept as received. */
export class Embedded extends Encoded {
  constructor(
    readonly content: Bytes,
    encoding: Bytes,
  ) {
    super(encoding)
  }
}

export function embed(value: unknown): Embedded {
  const content = encodeCbor(value)
  return new Embedded(content, encodeCbor(new Tagged(EMBEDDED_TAG, content)))
}

/** Any head is that of an unsigned integer with another major type. */
function head(major: number, argument: number): Uint8Array {
  return encode(argument).map((byte, index) => (index === 0 ? byte | (major << 5) : byte))
}

function write(value: unknown, chunks: Uint8Array[]): void {
  if (value instanceof Encoded) {
    chunks.push(value.encoding)
  } else if (value instanceof Tagged) {
    chunks.push(head(MAJOR.tag, value.tag))
    write(value.value, chunks)
  } else if (Array.isArray(value)) {
    chunks.push(head(MAJOR.array, value.length))
    for (const element of value) write(element, chunks)
  } else if (typeof value === 'object' && value !== null && !(value instanceof Uint8Array)) {
    const entries = value instanceof Map ? [...value] : Object.entries(value).filter((entry) => entry[1] !== undefined)
    chunks.push(head(MAJOR.map, entries.length))
    for (const keyOrValue of entries.flat()) write(keyOrValue, chunks)
  } else {
    chunks.push(encode(value))
  }
}

/** Shortest, definite lengths. A `Map` or an object becomes a map, in its own order. */
export function encodeCbor(value: unknown): Bytes {
  const chunks: Uint8Array[] = []
  write(value, chunks)
  return concatBytes(chunks)
}

class TrackingTokenizer extends Tokenizer {
  tokenStart = 0

  override next(): Token {
    this.tokenStart = this.pos()
    return super.next()
  }
}

const DECODING = { useMaps: true, rejectDuplicateMapKeys: true, allowBigInt: true, strictUtf8: true }

/** Maps become `Map`s, tag 24 becomes `Embedded`, and every other tag stays an uninterpreted `Tagged`. */
export function decodeCbor(what: string, input: Uint8Array): unknown {
  return decodeAs(what, 'well-formed CBOR', () => {
    const bytes = new Uint8Array(input)
    const tokenizer = new TrackingTokenizer(bytes, DECODING)
    const decoderOf =
      (tag: number): TagDecoder =>
      (decodeContent) => {
        const start = tokenizer.tokenStart
        const content = decodeContent()
        if (tag !== EMBEDDED_TAG) return new Tagged(tag, content)
        if (!(content instanceof Uint8Array)) throw new TypeError('tag 24 must hold bytes')
        return new Embedded(content as Bytes, bytes.subarray(start, tokenizer.pos()))
      }
    const tags = new Proxy({}, { get: (_, tag) => decoderOf(Number(tag)) })
    return decode(bytes, { ...DECODING, tokenizer, tags })
  })
}
