import { createECDH, hkdfSync } from 'node:crypto'
import { p256 } from '@noble/curves/nist.js'
import { toBase64Url } from '@/lib/formats/bytes'
import type { PublicJwk } from '@/lib/formats/jose/jwk'

/** 48 bytes are reduced to a P-256 scalar, as in FIPS 186-5 A.2.1, so that no key is likelier than another. */
export function derivePrivateKey(seed: Uint8Array, salt: Uint8Array | string, label: string): Uint8Array {
  return p256.utils.randomSecretKey(new Uint8Array(hkdfSync('sha256', seed, salt, label, 48)))
}

export function publicKeyOf(privateKey: Uint8Array): PublicJwk {
  const curve = createECDH('prime256v1')
  curve.setPrivateKey(privateKey)
  const point = curve.getPublicKey()
  return { kty: 'EC', crv: 'P-256', x: toBase64Url(point.subarray(1, 33)), y: toBase64Url(point.subarray(33)) }
}
