import { ECDH } from 'node:crypto'
import type { PublicJwk } from '@/lib/formats/jose/jwk'

const OPENSSL_CURVES = { 'P-256': 'prime256v1', 'P-384': 'secp384r1', 'P-521': 'secp521r1' }
const UNCOMPRESSED = Buffer.of(4)

/** For keys that sign nothing in a request, and so would otherwise be taken unseen. */
export function isOnCurve({ crv, x, y }: PublicJwk): boolean {
  const point = Buffer.concat([UNCOMPRESSED, Buffer.from(x, 'base64url'), Buffer.from(y, 'base64url')])
  try {
    ECDH.convertKey(point, OPENSSL_CURVES[crv])
    return true
  } catch {
    return false
  }
}
