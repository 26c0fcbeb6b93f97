import { z } from 'zod'
import type { Bytes } from '@/lib/formats/bytes'
import { type PublicJwk, publicJwkSchema } from '@/lib/formats/jose/jwk'
import { verifyCertifiedJwt } from '@/lib/formats/jose/verify-certified-jwt'
import { checkValidity } from '@/lib/formats/time'
import { numericDate } from '../schemas'
import {
  type AttestationStatus,
  attestationStatus,
  maintainedStatusSchema,
  statusClaimSchema,
} from './attestation-status'
import { KEY_ATTESTATION, LEGACY_KEY_ATTESTATION } from './types'

const keyAttestationSchema = z.object({
  iat: numericDate,
  exp: numericDate.optional(),
  attested_keys: z.array(publicJwkSchema).min(1).max(200),
  nonce: z.string().optional(),
  key_storage_status: maintainedStatusSchema.optional(),
  status: statusClaimSchema.optional(),
})

export type KeyAttestation = {
  keys: PublicJwk[]
  nonce: string | undefined
  expires: boolean
  status: AttestationStatus | undefined
}

export async function verifyKeyAttestation(jwt: string, anchors: Bytes[], now: Date): Promise<KeyAttestation> {
  const what = 'key attestation'
  const { payload } = await verifyCertifiedJwt(jwt, {
    what,
    typ: [KEY_ATTESTATION, LEGACY_KEY_ATTESTATION],
    schema: keyAttestationSchema,
    anchors,
    now,
  })
  checkValidity(what, { nbf: payload.iat }, now)
  return {
    keys: payload.attested_keys,
    nonce: payload.nonce,
    expires: payload.exp !== undefined,
    status: attestationStatus(payload.key_storage_status, payload.status),
  }
}
