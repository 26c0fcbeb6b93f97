import { z } from 'zod'
import type { Bytes } from '../bytes'
import { CheckError } from '../check-error'
import type { PublicJwk } from '../jose/jwk'
import { parseAs } from '../parse'
import { verifySignature } from '../verify-signature'
import { decodeCbor, encodeCbor, Tagged } from './cbor'
import { anyMapSchema, bytesSchema } from './cbor-schemas'

export const HEADER = { alg: 1, crit: 2, typ: 16, x5chain: 33 } as const
export const SIGN1_TAG = 18

const ES256 = -7

// Each algorithm has an older number and a fully specified one (RFC 9864).
const JOSE_NAMES = new Map<unknown, string>([
  [ES256, 'ES256'],
  [-9, 'ES256'],
  [-35, 'ES384'],
  [-51, 'ES384'],
  [-36, 'ES512'],
  [-52, 'ES512'],
])

/** A COSE_Sign1 of RFC 9052. A detached payload is null. */
export type Sign1 = {
  protectedBytes: Bytes
  protectedHeader: Map<unknown, unknown>
  unprotectedHeader: Map<unknown, unknown>
  payload: Bytes | null
  signature: Bytes
}

const sign1Schema = z.tuple([bytesSchema, anyMapSchema, bytesSchema.nullable(), bytesSchema])
const chainSchema = z.union([bytesSchema.transform((certificate) => [certificate]), z.array(bytesSchema)]).default([])

export const es256Header = (more: [number, unknown][] = []): Bytes =>
  encodeCbor(new Map([[HEADER.alg, ES256], ...more]))

/** RFC 9360 sends a lone certificate bare, and only several as an array. */
export const x5chainEntry = (chain: Bytes[]): [number, unknown] => [HEADER.x5chain, chain.length > 1 ? chain : chain[0]]

export const toBeSigned = (protectedBytes: Bytes, payload: Bytes): Bytes =>
  encodeCbor(['Signature1', protectedBytes, new Uint8Array(), payload])

export function readSign1(what: string, value: unknown): Sign1 {
  const untagged = value instanceof Tagged && value.tag === SIGN1_TAG ? value.value : value
  const [protectedBytes, unprotectedHeader, payload, signature] = parseAs(what, sign1Schema, untagged)
  const header = protectedBytes.length > 0 ? decodeCbor(`header of the ${what}`, protectedBytes) : new Map()
  const protectedHeader = parseAs(`header of the ${what}`, anyMapSchema, header)
  return { protectedBytes, protectedHeader, unprotectedHeader, payload, signature }
}

export function readX5chain(what: string, { protectedHeader, unprotectedHeader }: Sign1): Bytes[] {
  const chain = protectedHeader.get(HEADER.x5chain) ?? unprotectedHeader.get(HEADER.x5chain)
  return parseAs(`x5chain of the ${what}`, chainSchema, chain)
}

export function attachedPayload(what: string, { payload }: Sign1): Bytes {
  if (!payload) throw new CheckError('malformed', `The ${what} has no payload.`)
  return payload
}

export async function verifySign1(what: string, sign1: Sign1, key: PublicJwk, detached?: Bytes): Promise<void> {
  const { protectedBytes, protectedHeader, signature } = sign1
  if (protectedHeader.has(HEADER.crit)) {
    throw new CheckError('malformed', `The ${what} has critical headers, which are not supported.`)
  }
  const data = toBeSigned(protectedBytes, detached ?? attachedPayload(what, sign1))
  await verifySignature(what, { alg: JOSE_NAMES.get(protectedHeader.get(HEADER.alg)), data, signature }, key)
}
