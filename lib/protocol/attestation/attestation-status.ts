import { z } from 'zod'
import type { StatusReference } from '@/lib/formats/status-list/reference'
import { asciiText, numericDate } from '../schemas'

export const statusClaimSchema = z.object({
  status_list: z.object({ idx: z.int32().min(0), uri: asciiText(500) }),
})

/** The form of the Commission's TS3: `exp` says how long the provider keeps the entry up to date. */
export const maintainedStatusSchema = z.object({ status: statusClaimSchema, exp: numericDate })

export type AttestationStatus = { reference: StatusReference; maintainedUntil?: number }

export function attestationStatus(
  maintained: z.infer<typeof maintainedStatusSchema> | undefined,
  plain: z.infer<typeof statusClaimSchema> | undefined,
): AttestationStatus | undefined {
  if (maintained) return { reference: maintained.status.status_list, maintainedUntil: maintained.exp }
  return plain && { reference: plain.status_list }
}
