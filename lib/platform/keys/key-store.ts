import type { Bytes } from '@/lib/formats/bytes'
import type { PublicJwk } from '@/lib/formats/jose/jwk'

/**
 * Where keys live. A `reference` or `locator` means something only to the store that made it and is safe to keep in
 * the database; no method returns a private or secret key.
 */
export type KeyStore = {
  name: string

  createSigningKey(): Promise<{ reference: Bytes; publicJwk: PublicJwk }>
  /** ES256, as `r || s`. */
  sign(reference: Bytes, data: Uint8Array): Promise<Bytes>

  createSealingKey(): Promise<Bytes>
  /** Authenticated encryption. It opens only under the same `context`. */
  seal(reference: Bytes, plaintext: Uint8Array, context: string): Promise<Bytes>
  open(reference: Bytes, sealed: Uint8Array, context: string): Promise<Bytes | undefined>

  createDigestKey(): Promise<Bytes>
  digest(reference: Bytes, data: string): Promise<Bytes>

  /** Holder keys are not kept: each can be had again only from its batch's seed and its locator. */
  createHolderKeys(seed: Uint8Array, count: number): Promise<{ locator: Bytes; publicJwk: PublicJwk }[]>
  holderPublicKey(seed: Uint8Array, locator: Uint8Array): Promise<PublicJwk>
  signHash(seed: Uint8Array, locator: Uint8Array, hash: Uint8Array): Promise<Bytes>
}
