import { z } from 'zod'

export type StatusReference = { idx: number; uri: string }

export type Status = 'valid' | 'revoked' | 'suspended'

export const statusReferenceSchema: z.ZodType<StatusReference> = z.object({
  idx: z.int().nonnegative(),
  uri: z.url({ protocol: /^https?$/ }).max(2048),
})

const statusSchema = z.object({ status_list: statusReferenceSchema })

/** Reads a credential's `status` member. One that we cannot follow is marked, lest it pass for none at all. */
export function readStatusMember(status: unknown): { status?: StatusReference; hasUnusableStatus?: true } {
  if (status === undefined) return {}
  const result = statusSchema.safeParse(status)
  return result.success ? { status: result.data.status_list } : { hasUnusableStatus: true }
}
