import { z } from 'zod'
import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { type PublicJwk, publicJwkSchema } from '@/lib/formats/jose/jwk'
import { verifyCertifiedJwt } from '@/lib/formats/jose/verify-certified-jwt'
import { verifyJwt } from '@/lib/formats/jose/verify-jwt'
import { checkFreshness } from '@/lib/formats/time'
import { asciiText, audienceSchema, isAudience, numericDate } from '../schemas'
import {
  type AttestationStatus,
  attestationStatus,
  maintainedStatusSchema,
  statusClaimSchema,
} from './attestation-status'
import { WALLET_ATTESTATION, WALLET_ATTESTATION_POP } from './types'

const attestationSchema = z.object({
  sub: asciiText(500),
  exp: numericDate,
  cnf: z.object({ jwk: publicJwkSchema }),
  client_status: maintainedStatusSchema.optional(),
  status: statusClaimSchema.optional(),
})

const popSchema = z.object({
  iss: z.string().optional(),
  aud: audienceSchema,
  jti: z.string().min(1),
  iat: numericDate,
  challenge: z.string().optional(),
})

export type WalletAttestation = { clientId: string; key: PublicJwk; status: AttestationStatus | undefined }

export type WalletAttestationPop = z.infer<typeof popSchema>

export async function verifyWalletAttestation(jwt: string, anchors: Bytes[], now: Date): Promise<WalletAttestation> {
  const { payload } = await verifyCertifiedJwt(jwt, {
    what: 'wallet attestation',
    typ: WALLET_ATTESTATION,
    schema: attestationSchema,
    anchors,
    now,
  })
  return {
    clientId: payload.sub,
    key: payload.cnf.jwk,
    status: attestationStatus(payload.client_status, payload.status),
  }
}

export async function verifyWalletAttestationPop(
  jwt: string,
  expected: { attestation: WalletAttestation; server: string; now: Date },
): Promise<WalletAttestationPop> {
  const { attestation, server, now } = expected
  const what = "wallet attestation's proof"
  const { payload } = await verifyJwt(jwt, {
    what,
    typ: WALLET_ATTESTATION_POP,
    schema: popSchema,
    key: attestation.key,
    now,
  })
  if (!isAudience(payload.aud, server))
    throw new CheckError('wrong_audience', `The ${what} must have the aud ${server}.`)
  if (payload.iss !== undefined && payload.iss !== attestation.clientId) {
    throw new CheckError('invalid_key_binding', `The ${what} names another client.`)
  }
  checkFreshness(what, payload.iat, now)
  return payload
}
