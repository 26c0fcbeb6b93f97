import type { Bytes } from './bytes'
import type { PublicJwk } from './jose/jwk'

/** An ES256 key, wherever it lives. Signatures are `r || s`, as JOSE and COSE want them. */
export type Signer = {
  publicJwk: PublicJwk
  sign(data: Uint8Array): Promise<Bytes>
}

/** A signer with its DER certificates: its own first, the trust anchor left out. */
export type CertifiedSigner = Signer & { chain: Bytes[] }

/** Something complete but for its signature, which a remote signer makes from the SHA-256 hash alone. */
export type Unsigned<T = string> = {
  hash: Bytes
  withSignature(signature: Uint8Array): T
}
