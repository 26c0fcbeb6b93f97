import { z } from 'zod'
import { fromBase64Url, toBase64Url } from '../bytes'
import { type PublicJwk, publicJwkSchema } from '../jose/jwk'
import { bytesSchema, labelledMap } from './cbor-schemas'

const LABELS = { kty: 1, crv: -1, x: -2, y: -3 }
const EC2 = 2
const CURVE_IDS = { 'P-256': 1, 'P-384': 2, 'P-521': 3 }

export function toCoseKey({ crv, x, y }: PublicJwk): Map<number, unknown> {
  return new Map<number, unknown>([
    [LABELS.kty, EC2],
    [LABELS.crv, CURVE_IDS[crv]],
    [LABELS.x, fromBase64Url(x)],
    [LABELS.y, fromBase64Url(y)],
  ])
}

export const coseKeySchema: z.ZodType<PublicJwk> = labelledMap(LABELS, {
  kty: z.literal(EC2),
  crv: z.int(),
  x: bytesSchema,
  y: bytesSchema,
})
  .transform(({ crv, x, y }): unknown => ({
    kty: 'EC',
    crv: Object.entries(CURVE_IDS).find(([, id]) => id === crv)?.[0],
    x: toBase64Url(x),
    y: toBase64Url(y),
  }))
  .pipe(publicJwkSchema)
