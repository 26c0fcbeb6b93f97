import { fromBase64Url, fromUtf8 } from '@/lib/formats/bytes'
import type { Json } from '@/lib/formats/credential'
import { type DecodedSdJwt, decodeSdJwt, type SdJwtParts } from '@/lib/formats/sd-jwt/decode-sd-jwt'
import { orNothing } from './checks'
import { outline } from './outline'

/** Its salt, name and value, or the text itself where that cannot be read. */
export function readDisclosure(encoded: string): Json {
  try {
    return outline(JSON.parse(fromUtf8(fromBase64Url(encoded))))
  } catch {
    return encoded
  }
}

const stringsIn = (value: Json): string[] =>
  typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [String(value)]

/** For a token whose disclosures were refused: what is left of it with only those that the issuer signed. */
export async function salvageSdJwt(parts: SdJwtParts): Promise<{ decoded?: DecodedSdJwt; unsigned: string[] }> {
  const bare = await orNothing(() => decodeSdJwt(`${parts.jwt}~`))
  if (!bare) return { unsigned: [] }
  const unsigned = new Map(parts.encodedDisclosures.map((encoded) => [bare.digestOf(encoded), encoded]))
  const signed: string[] = []
  // The set grows while it is walked, since a disclosure may hold further digests.
  const digests = new Set(stringsIn(outline(bare.signedPayload)))
  for (const digest of digests) {
    const encoded = unsigned.get(digest)
    if (encoded === undefined) continue
    unsigned.delete(digest)
    signed.push(encoded)
    for (const inner of stringsIn(readDisclosure(encoded))) digests.add(inner)
  }
  const decoded = (await orNothing(() => decodeSdJwt([parts.jwt, ...signed, ''].join('~')))) ?? bare
  return { decoded: { ...decoded, ...parts }, unsigned: [...unsigned.values()] }
}
