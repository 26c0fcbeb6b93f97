import { z } from 'zod'
import { type Bytes, fromBase64 } from '../bytes'
import { decodeAs, parseAs } from '../parse'

const x5cSchema = z.array(z.string()).default([])

/** The certificates in a JOSE header, if it has any. */
export function readX5c(what: string, header: Record<string, unknown>): Bytes[] {
  const name = `x5c header of the ${what}`
  return parseAs(name, x5cSchema, header.x5c).map((text) => decodeAs(name, 'base64', () => fromBase64(text)))
}
