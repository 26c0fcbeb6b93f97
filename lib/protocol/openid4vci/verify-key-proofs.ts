import { z } from 'zod'
import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { isSameKey, type PublicJwk, publicJwkSchema, thumbprint } from '@/lib/formats/jose/jwk'
import { verifyJwt } from '@/lib/formats/jose/verify-jwt'
import { parseAs } from '@/lib/formats/parse'
import { checkFreshness } from '@/lib/formats/time'
import { type KeyAttestation, verifyKeyAttestation } from '../attestation/key-attestation'
import { audienceSchema, isAudience, numericDate } from '../schemas'
import type { KeyProofs } from './credential-request'
import { KEY_PROOF } from './prepare-key-proof'

export type KeyProofExpectations = {
  issuer: string
  /** Absent after an anonymous pre-authorization. */
  clientId: string | undefined
  needsAttestation: boolean
  anchors: Bytes[]
  batchSize: number
  now: Date
}

export type ProvenKeys = { keys: PublicJwk[]; nonce: string; attestations: KeyAttestation[] }

const headerSchema = z
  .object({
    key_attestation: z.string().optional(),
    jwk: publicJwkSchema.optional(),
    kid: z.string().optional(),
    x5c: z.never('is not supported').optional(),
  })
  .refine(({ jwk, kid }) => !(jwk && kid), 'jwk and kid must not come together')

const claimsSchema = z.object({ iss: z.string().optional(), aud: audienceSchema, iat: numericDate, nonce: z.string() })

/** The keys that a credential request may be given credentials for. Whether the nonce is fresh is left to the caller. */
export async function verifyKeyProofs(proofs: KeyProofs, expected: KeyProofExpectations): Promise<ProvenKeys> {
  const tooMany = new CheckError('malformed', `A batch has at most ${expected.batchSize} keys.`)
  if ('jwt' in proofs && proofs.jwt.length > expected.batchSize) throw tooMany

  const proven =
    'jwt' in proofs
      ? await Promise.all(proofs.jwt.map((jwt) => verifyJwtProof(jwt, expected)))
      : [asProven(await verifyKeyAttestation(proofs.attestation[0], expected.anchors, expected.now))]

  const nonce = proven[0]?.nonce
  if (nonce === undefined || proven.some((proof) => proof.nonce !== nonce)) {
    throw new CheckError('wrong_nonce', 'Every key attestation must carry the same c_nonce.')
  }

  // A key binds one credential at most, however often it is named.
  const keys = new Map(proven.flatMap((proof) => proof.keys).map((key) => [thumbprint(key), key]))
  if (keys.size > expected.batchSize) throw tooMany
  return { keys: [...keys.values()], nonce, attestations: proven.flatMap((proof) => proof.attestation ?? []) }
}

type Proven = { keys: PublicJwk[]; nonce: string | undefined; attestation?: KeyAttestation }

const asProven = (attestation: KeyAttestation): Proven => ({
  keys: attestation.keys,
  nonce: attestation.nonce,
  attestation,
})

async function verifyJwtProof(
  jwt: string,
  { issuer, clientId, needsAttestation, anchors, now }: KeyProofExpectations,
): Promise<Proven> {
  const what = 'key proof'
  const header = parseAs(`${what}'s header`, headerSchema, decodeJwt(what, jwt).header)
  if (header.key_attestation === undefined && (needsAttestation || !header.jwk)) {
    throw new CheckError(
      'malformed',
      `In the ${what}'s header, ${needsAttestation ? 'a key attestation is required' : 'jwk is required'}.`,
    )
  }
  const attestation =
    header.key_attestation === undefined ? undefined : await verifyKeyAttestation(header.key_attestation, anchors, now)
  if (attestation && !attestation.expires)
    throw new CheckError('malformed', 'A key attestation inside a jwt proof must have exp.')

  // Without a jwk, the Commission's TS3 has the first attested key sign.
  const key = attestation
    ? attestation.keys.find((attested) => !header.jwk || isSameKey(attested, header.jwk))
    : header.jwk
  if (!key) throw new CheckError('invalid_key_binding', `The ${what}'s key is not in its key attestation.`)

  const { payload } = await verifyJwt(jwt, { what, typ: KEY_PROOF, schema: claimsSchema, key, now })
  if (!isAudience(payload.aud, issuer))
    throw new CheckError('wrong_audience', `The ${what} must have the aud ${issuer}.`)
  if (payload.iss !== undefined && clientId !== undefined && payload.iss !== clientId) {
    throw new CheckError('invalid_key_binding', `The ${what} names another client.`)
  }
  if (attestation && payload.nonce !== attestation.nonce) {
    throw new CheckError('wrong_nonce', `The ${what} and its key attestation must carry the same c_nonce.`)
  }
  checkFreshness(what, payload.iat, now)
  return attestation ? asProven(attestation) : { keys: [key], nonce: payload.nonce }
}
