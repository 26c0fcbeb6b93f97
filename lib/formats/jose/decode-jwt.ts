import { fromBase64Url, fromUtf8 } from '../bytes'
import { isJsonObject } from '../credential'
import { decodeAs } from '../parse'

export type DecodedJwt = { header: Record<string, unknown>; payload: Record<string, unknown> }

// The signature may be empty, so that `alg: none` is refused for what it is.
const COMPACT_JWS = /^([\w-]+)\.([\w-]+)\.[\w-]*$/

function decodeObject(segment = ''): Record<string, unknown> {
  const value: unknown = JSON.parse(fromUtf8(fromBase64Url(segment)))
  if (!isJsonObject(value)) throw new TypeError('not an object')
  return value
}

/** Reads a JWT without checking anything that it says. */
export function decodeJwt(what: string, jwt: string): DecodedJwt {
  return decodeAs(what, 'a well-formed JWT', () => {
    const [, header, payload] = COMPACT_JWS.exec(jwt) ?? []
    return { header: decodeObject(header), payload: decodeObject(payload) }
  })
}
