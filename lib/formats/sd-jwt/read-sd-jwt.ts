import { z } from 'zod'
import { CheckError } from '../check-error'
import type { ReadCredential } from '../credential'
import { publicJwkSchema } from '../jose/jwk'
import { readX5c } from '../jose/x5c'
import { numericDateSchema } from '../numeric-date'
import { parseAs } from '../parse'
import { readStatusMember } from '../status-list/reference'
import { fromSeconds } from '../time'
import { type DecodedSdJwt, decodeSdJwt } from './decode-sd-jwt'
import { attributesOf, NEVER_DISCLOSABLE } from './registered-claims'

const dateSchema = numericDateSchema.transform(fromSeconds).optional()

const payloadSchema = z.object({
  vct: z.string().min(1),
  iss: z.string().optional(),
  iat: dateSchema,
  nbf: dateSchema,
  exp: dateSchema,
  cnf: z.object({ jwk: publicJwkSchema.optional() }).optional(),
})

export function toReadCredential({ header, signedPayload, payload }: DecodedSdJwt): ReadCredential {
  const hidden = NEVER_DISCLOSABLE.find((name) => JSON.stringify(payload[name]) !== JSON.stringify(signedPayload[name]))
  if (hidden) throw new CheckError('malformed', `The credential's ${hidden} must not be selectively disclosable.`)
  const { vct, iss, iat, nbf, exp, cnf } = parseAs('credential', payloadSchema, payload)
  return {
    format: 'dc+sd-jwt',
    type: vct,
    claims: attributesOf(payload),
    holderKey: cnf?.jwk,
    ...readStatusMember(payload.status),
    validFrom: nbf ?? iat,
    validUntil: exp,
    chain: readX5c('credential', header),
    issuer: iss,
  }
}

/** Reads an SD-JWT VC without asking who signed it. */
export async function readSdJwt(token: string): Promise<ReadCredential> {
  return toReadCredential(decodeSdJwt(token))
}
