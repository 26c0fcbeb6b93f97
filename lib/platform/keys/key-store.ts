import type { Bytes } from '@/lib/formats/bytes'
import type { PublicJwk } from '@/lib/formats/jose/jwk'

/**
 * Where keys live. A `reference` or `locator` means something only to the store that made it and is safe to keep in
 * the database; no method returns a private or secret key. A store that cannot answer rejects with a 503, and never
 * gives a result in its place.
 */
export type KeyStore = {
  name: string
  /** Resolves if the store can answer now. */
  probe(): Promise<void>
  /** Absent where the reference is all there is of a key. Safe to repeat. */
  destroy?(reference: Bytes): Promise<void>

  createSigningKey(): Promise<{ reference: Bytes; publicJwk: PublicJwk }>
  /** ES256, as `r || s`. */
  sign(reference: Bytes, data: Uint8Array): Promise<Bytes>

  createAgreementKey(): Promise<Bytes>
  agreementPublicKey(reference: Bytes): Promise<PublicJwk>
  /** ECDH. The caller has checked that `peer` is a point on P-256. */
  agree(reference: Bytes, peer: PublicJwk): Promise<Bytes>

  createSealingKey(): Promise<Bytes>
  /** Authenticated encryption. It opens only under the same `context`. */
  seal(reference: Bytes, plaintext: Uint8Array, context: string): Promise<Bytes>
  open(reference: Bytes, sealed: Uint8Array, context: string): Promise<Bytes | undefined>

  createDigestKey(): Promise<Bytes>
  digest(reference: Bytes, data: string): Promise<Bytes>

  /** Absent where holder keys are derived from their seed, and there is nothing to wrap. */
  createWrappingKey?(): Promise<Bytes>
  /** Holder keys are not kept: each can be had again only from its batch's seed and its locator. */
  createHolderKeys(
    seed: Uint8Array,
    count: number,
    wrappingKey?: Bytes,
  ): Promise<{ locator: Bytes; publicJwk: PublicJwk }[]>
  holderPublicKey(seed: Uint8Array, locator: Uint8Array): Promise<PublicJwk>
  signHash(seed: Uint8Array, locator: Uint8Array, hash: Uint8Array): Promise<Bytes>
}
