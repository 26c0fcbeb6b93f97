import { type Bytes, toBase64Url } from '../bytes'
import { encodeCbor, Tagged } from '../cose/cbor'
import { es256Header, HEADER, SIGN1_TAG, toBeSigned, x5chainEntry } from '../cose/sign1'
import { signCertifiedJwt } from '../jose/sign-jwt'
import type { CertifiedSigner } from '../signer'
import { toSeconds } from '../time'
import { CWT_LABELS, STATUS_LIST_CWT_TYPE, STATUS_LIST_JWT_TYPE } from './status-list'
import { deflate } from './zlib'

export type StatusListContent = {
  uri: string
  size: number
  /** The entries that are not valid: 1 is revoked, 2 is suspended. */
  entries: { idx: number; value: 1 | 2 }[]
  issuedAt: Date
  expiresAt: Date
  ttl: number
}

const bits = 2

function compressEntries({ size, entries }: StatusListContent): Promise<Bytes> {
  const bytes = new Uint8Array(Math.ceil((size * bits) / 8))
  for (const { idx, value } of entries) {
    // Dropping the entry would publish a revoked credential as valid.
    if (!Number.isInteger(idx) || idx < 0 || idx >= size) throw new RangeError(`The list has no index ${idx}.`)
    const position = Math.floor((idx * bits) / 8)
    bytes[position] = (bytes[position] ?? 0) | (value << ((idx * bits) % 8))
  }
  return deflate(bytes)
}

export async function signStatusListJwt(content: StatusListContent, signer: CertifiedSigner): Promise<string> {
  const payload = {
    sub: content.uri,
    iat: toSeconds(content.issuedAt),
    exp: toSeconds(content.expiresAt),
    ttl: content.ttl,
    status_list: { bits, lst: toBase64Url(await compressEntries(content)) },
  }
  return signCertifiedJwt(STATUS_LIST_JWT_TYPE, payload, signer)
}

export async function signStatusListCwt(content: StatusListContent, signer: CertifiedSigner): Promise<Bytes> {
  const header = es256Header([[HEADER.typ, STATUS_LIST_CWT_TYPE], x5chainEntry(signer.chain)])
  const payload = encodeCbor(
    new Map<number, unknown>([
      [CWT_LABELS.sub, content.uri],
      [CWT_LABELS.exp, toSeconds(content.expiresAt)],
      [CWT_LABELS.iat, toSeconds(content.issuedAt)],
      [CWT_LABELS.status_list, { bits, lst: await compressEntries(content) }],
      [CWT_LABELS.ttl, content.ttl],
    ]),
  )
  return encodeCbor(new Tagged(SIGN1_TAG, [header, {}, payload, await signer.sign(toBeSigned(header, payload))]))
}
