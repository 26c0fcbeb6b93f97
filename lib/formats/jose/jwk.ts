import { z } from 'zod'
import { sha256Base64Url } from '../bytes'

export type PublicJwk = { kty: 'EC'; crv: 'P-256' | 'P-384' | 'P-521'; x: string; y: string }

const COORDINATE_LENGTH = { 'P-256': 43, 'P-384': 64, 'P-521': 88 } as const

/** An EC public key, reduced to the members that identify it. A private key is refused. */
export const publicJwkSchema: z.ZodType<PublicJwk> = z
  .object({
    kty: z.literal('EC'),
    crv: z.enum(['P-256', 'P-384', 'P-521']),
    x: z.base64url(),
    y: z.base64url(),
    d: z.never('a private key must not be sent').optional(),
  })
  .refine(
    ({ crv, x, y }) => x.length === COORDINATE_LENGTH[crv] && y.length === COORDINATE_LENGTH[crv],
    'the coordinates do not fit the curve',
  )
  .transform(({ kty, crv, x, y }) => ({ kty, crv, x, y }))

/** RFC 7638, with SHA-256. */
export const thumbprint = ({ crv, kty, x, y }: PublicJwk): string => sha256Base64Url(JSON.stringify({ crv, kty, x, y }))

export const isSameKey = (a: PublicJwk, b: PublicJwk): boolean => a.crv === b.crv && a.x === b.x && a.y === b.y
