import { ECDH } from 'node:crypto'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { toPoint } from './ec-point'

const OPENSSL_CURVES = { 'P-256': 'prime256v1', 'P-384': 'secp384r1', 'P-521': 'secp521r1' }

/** For keys that sign nothing in a request, and so would otherwise be taken unseen. */
export function isOnCurve(key: PublicJwk): boolean {
  try {
    ECDH.convertKey(toPoint(key), OPENSSL_CURVES[key.crv])
    return true
  } catch {
    return false
  }
}
