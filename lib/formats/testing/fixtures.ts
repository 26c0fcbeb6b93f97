import { p256 } from '@noble/curves/nist.js'
import { type Bytes, fromBase64, toBase64Url } from '../bytes'
import type { CredentialContent } from '../credential'
import type { PublicJwk } from '../jose/jwk'
import type { Signer, Unsigned } from '../signer'
import { addSeconds, DAY } from '../time'

export const now = new Date('2027-03-01T10:00:00Z')

export const hex = (text: string): Bytes => new Uint8Array(Buffer.from(text, 'hex'))

export type TestHolder = Signer & { finish<T>(unsigned: Unsigned<T>): T }

/** A holder key that can sign a bare hash, as the remote signer does. */
export function createTestHolder(): TestHolder {
  const secret = p256.utils.randomSecretKey()
  const point = p256.getPublicKey(secret, false)
  return {
    publicJwk: { kty: 'EC', crv: 'P-256', x: toBase64Url(point.slice(1, 33)), y: toBase64Url(point.slice(33)) },
    sign: async (data) => new Uint8Array(p256.sign(data, secret)),
    finish: ({ hash, withSignature }) => withSignature(p256.sign(hash, secret, { prehash: false })),
  }
}

export const contentFor = (type: string, holderKey: PublicJwk): CredentialContent => ({
  type,
  holderKey,
  status: { idx: 7, uri: 'https://issuer.example/status/1' },
  validFrom: addSeconds(now, -DAY),
  validUntil: addSeconds(now, DAY),
})

/** The clock and anchor under which a real-world vector is valid. Without a published root, its chain's end is pinned. */
export function trustOf(vector: { trust_anchor_der_base64?: string; derived: { verify_at: string } }, chain: Bytes[]) {
  const anchors = vector.trust_anchor_der_base64 ? [fromBase64(vector.trust_anchor_der_base64)] : chain.slice(-1)
  return { anchors, now: new Date(vector.derived.verify_at) }
}
