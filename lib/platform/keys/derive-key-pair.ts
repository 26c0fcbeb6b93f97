import { createECDH, hkdfSync } from 'node:crypto'
import { p256 } from '@noble/curves/nist.js'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { fromPoint } from './ec-point'

/** 48 bytes are reduced to a P-256 scalar, as in FIPS 186-5 A.2.1, so that no key is likelier than another. */
export function derivePrivateKey(seed: Uint8Array, salt: Uint8Array | string, label: string): Uint8Array {
  return p256.utils.randomSecretKey(new Uint8Array(hkdfSync('sha256', seed, salt, label, 48)))
}

export function publicKeyOf(privateKey: Uint8Array): PublicJwk {
  const curve = createECDH('prime256v1')
  curve.setPrivateKey(privateKey)
  return fromPoint(curve.getPublicKey())
}
