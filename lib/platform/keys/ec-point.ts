import { toBase64Url } from '@/lib/formats/bytes'
import type { PublicJwk } from '@/lib/formats/jose/jwk'

/** Of an uncompressed point on P-256. */
export const POINT_LENGTH = 65

const UNCOMPRESSED = Buffer.of(4)

export const toPoint = ({ x, y }: PublicJwk): Buffer =>
  Buffer.concat([UNCOMPRESSED, Buffer.from(x, 'base64url'), Buffer.from(y, 'base64url')])

export const fromPoint = (point: Uint8Array): PublicJwk => ({
  kty: 'EC',
  crv: 'P-256',
  x: toBase64Url(point.subarray(1, 33)),
  y: toBase64Url(point.subarray(33)),
})
