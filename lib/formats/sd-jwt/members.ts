import type { Disclosure } from '@sd-jwt/core'
import { type Claims, isJsonObject, type Json } from '../credential'

/** An object member or array entry of a signed payload. Its value may hold further digests. */
export type Member = { key: string | number; value: Json; digest?: string }

/**
 * What a value of the signed payload holds, given the disclosures at hand. An array entry's key is its place
 * in the signed array. Call it only on a token that `decodeSdJwt` has accepted.
 */
export function membersOf(node: Json, disclosures: Map<string, Disclosure>): Member[] {
  const disclosed = (digest: Json | undefined, index?: number): Member[] => {
    const disclosure = disclosures.get(String(digest))
    if (!disclosure) return []
    return [{ key: index ?? disclosure.key ?? '', value: disclosure.value as Json, digest: String(digest) }]
  }
  if (Array.isArray(node)) {
    return node.flatMap((value, key) =>
      isJsonObject(value) && '...' in value ? disclosed(value['...'], key) : [{ key, value }],
    )
  }
  if (!isJsonObject(node)) return []
  const { _sd, ...plain } = node
  return [
    ...Object.entries(plain).map(([key, value]) => ({ key, value })),
    ...(Array.isArray(_sd) ? _sd.flatMap((digest) => disclosed(digest)) : []),
  ]
}

function valueInPlace(node: Json, disclosures: Map<string, Disclosure>): Json {
  if (!Array.isArray(node)) return isJsonObject(node) ? claimsInPlace(node, disclosures) : node
  const sparse: Json[] = []
  for (const { key, value } of membersOf(node, disclosures)) sparse[Number(key)] = valueInPlace(value, disclosures)
  return sparse
}

/** Like the processed payload, but arrays keep a gap for each entry that was withheld. */
export function claimsInPlace(node: Claims, disclosures: Map<string, Disclosure>): Claims {
  return Object.fromEntries(
    membersOf(node, disclosures).map(({ key, value }) => [key, valueInPlace(value, disclosures)]),
  )
}
