import { z } from 'zod'
import { fromBase64Url, utf8 } from '../bytes'
import { CheckError } from '../check-error'
import { numericDateSchema } from '../numeric-date'
import { decodeAs, parseAs } from '../parse'
import { checkValidity } from '../time'
import { checkAlgorithm, verifySignature } from '../verify-signature'
import { type DecodedJwt, decodeJwt } from './decode-jwt'
import { type PublicJwk, publicJwkSchema } from './jwk'

export type JwtExpectations<T> = {
  what: string
  typ: string | string[]
  typMayBeAbsent?: boolean
  schema: z.ZodType<T>
  now: Date
  /** For a caller that judges `nbf` and `exp` itself. */
  checksOwnValidity?: true
}

export type VerifiedJwt<T> = { header: Record<string, unknown>; payload: T }

const periodSchema = z.object({ nbf: numericDateSchema.optional(), exp: numericDateSchema.optional() })

// RFC 7515 makes `typ` a media type: case does not count, and "application/" may be left out.
const mediaType = (typ: string): string => typ.toLowerCase().replace(/^application\//, '')

/** Decodes a JWT and checks all that needs no key. */
export function openJwt(
  jwt: string,
  { what, typ, typMayBeAbsent }: Pick<JwtExpectations<unknown>, 'what' | 'typ' | 'typMayBeAbsent'>,
): DecodedJwt {
  const { header, payload } = decodeJwt(what, jwt)
  const accepted = [typ].flat()
  const isAccepted = typeof header.typ === 'string' && accepted.map(mediaType).includes(mediaType(header.typ))
  if (!isAccepted && !(typMayBeAbsent && header.typ === undefined)) {
    throw new CheckError('wrong_type', `The ${what} must have the type ${accepted.join(' or ')}.`)
  }
  checkAlgorithm(what, header.alg)
  if ('crit' in header) throw new CheckError('malformed', `The ${what} has critical headers, which are not supported.`)
  return { header, payload }
}

/** The checks that follow `openJwt`, once the key is known. */
export async function verifyOpenedJwt<T>(
  jwt: string,
  { header, payload }: DecodedJwt,
  { what, schema, key, now, checksOwnValidity }: JwtExpectations<T> & { key: PublicJwk },
): Promise<VerifiedJwt<T>> {
  const lastDot = jwt.lastIndexOf('.')
  const signature = decodeAs(what, 'a well-formed JWT', () => fromBase64Url(jwt.slice(lastDot + 1)))
  await verifySignature(what, { alg: header.alg, data: utf8(jwt.slice(0, lastDot)), signature }, key)
  const period = parseAs(what, periodSchema, payload)
  if (!checksOwnValidity) checkValidity(what, period, now)
  return { header, payload: parseAs(what, schema, payload) }
}

export async function verifyJwt<T>(
  jwt: string,
  expected: JwtExpectations<T> & { key: PublicJwk },
): Promise<VerifiedJwt<T>> {
  return verifyOpenedJwt(jwt, openJwt(jwt, expected), expected)
}

/** Proves possession of the key in the `jwk` header, and nothing about whose key that is. */
export async function verifySelfSignedJwt<T>(
  jwt: string,
  expected: JwtExpectations<T>,
): Promise<VerifiedJwt<T> & { key: PublicJwk }> {
  const opened = openJwt(jwt, expected)
  const key = parseAs(`jwk header of the ${expected.what}`, publicJwkSchema, opened.header.jwk)
  return { ...(await verifyOpenedJwt(jwt, opened, { ...expected, key })), key }
}
