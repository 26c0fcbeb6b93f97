export type DerElement = { tag: number; content: Buffer }

/** The elements that fill `bytes` exactly, or nothing if it is not DER. */
export function readDer(bytes: Buffer): DerElement[] | undefined {
  const elements: DerElement[] = []
  for (let at = 0; at < bytes.length; ) {
    const [tag, first] = bytes.subarray(at)
    if (tag === undefined || first === undefined) return undefined
    const lengthBytes = first < 0x80 ? 0 : first - 0x80
    const start = at + 2 + lengthBytes
    if (first === 0x80 || lengthBytes > 3 || start > bytes.length) return undefined
    at = start + (lengthBytes === 0 ? first : bytes.readUIntBE(at + 2, lengthBytes))
    if (at > bytes.length) return undefined
    elements.push({ tag, content: bytes.subarray(start, at) })
  }
  return elements
}

const CONSTRUCTED = 0x20
const BIT_STRING = 0x03

/** Nested lists of each primitive's bytes. A certificate's unknown extensions come out like the rest. */
export const derTree = (elements: DerElement[]): unknown[] =>
  elements.map(({ tag, content }) => {
    const inner = tag & CONSTRUCTED ? readDer(content) : undefined
    return inner ? derTree(inner) : content.subarray(tag === BIT_STRING ? 1 : 0)
  })
