import { z } from 'zod'
import { type Bytes, sha256Base64Url } from '../bytes'
import { CheckError } from '../check-error'
import { numericDateSchema } from '../numeric-date'
import { checkValidity, fromSeconds } from '../time'
import type { Status } from './reference'
import { inflate } from './zlib'

export const STATUS_LIST_JWT_TYPE = 'statuslist+jwt'
export const STATUS_LIST_CWT_TYPE = 'application/statuslist+cwt'
export const CWT_LABELS = { sub: 2, exp: 4, iat: 6, status_list: 65533, ttl: 65534 }

export type StatusList = {
  /** Seconds for which the list may be cached. */
  ttl?: number
  expiresAt?: Date
  /** Changes when an entry does, but not when the same list is signed again. */
  digest: string
  statusAt(idx: number): Status
}

export type StatusListExpectations = { uri: string; anchors: Bytes[]; now: Date }

/** The claims that JWT and CWT have in common. */
export const statusClaimsShape = {
  sub: z.string(),
  iat: numericDateSchema,
  exp: numericDateSchema.optional(),
  ttl: z.number().nonnegative().optional(),
}

export const bitsSchema = z.literal([1, 2, 4, 8])

type StatusClaims = z.output<z.ZodObject<typeof statusClaimsShape>> & { status_list: { bits: number; lst: Bytes } }

const STATUSES: Status[] = ['valid', 'revoked', 'suspended']

/** Checks the claims of a token whose signature holds, and inflates its list. */
export async function openStatusList(claims: StatusClaims, uri: string, now: Date): Promise<StatusList> {
  const { sub, iat, exp, ttl, status_list } = claims
  if (sub !== uri) throw new CheckError('status_unknown', 'The status list is not the one that was asked for.')
  checkValidity('status list', { nbf: iat, exp }, now)
  const { bits } = status_list
  const bytes = await inflate(status_list.lst)
  return {
    ttl,
    expiresAt: exp === undefined ? undefined : fromSeconds(exp),
    digest: `${bits}.${sha256Base64Url(status_list.lst)}`,
    statusAt(idx) {
      const byte = Number.isInteger(idx) ? bytes[Math.floor((idx * bits) / 8)] : undefined
      if (byte === undefined) throw new CheckError('status_unknown', 'The status list has no entry at this index.')
      const status = STATUSES[(byte >> ((idx * bits) % 8)) & (2 ** bits - 1)]
      if (!status) throw new CheckError('status_unknown', 'The status list entry has a value of unknown meaning.')
      return status
    },
  }
}
