import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import type { AccountTransaction } from './account'

export const EVENT_TYPES = [
  'account_created',
  'signed_in',
  'second_factor_failed',
  'recovery_code_used',
  'password_changed',
  'factor_added',
  'factor_removed',
  'recovery_codes_renewed',
  'sessions_ended',
  'data_downloaded',
  'wallet_activated',
  'wallet_revoked',
  'wallet_removed',
  'wallet_blocked',
  'pin_locked',
  'pin_changed',
  'keys_deleted',
  'activations_barred',
  'bar_lifted',
] as const

export type EventType = (typeof EVENT_TYPES)[number]

const eventSchema = z.object({
  id: z.coerce.string(),
  type: z.enum(EVENT_TYPES),
  device: z.string().nullable(),
  at: z.date(),
})

export type SecurityEvent = z.infer<typeof eventSchema>

export async function recordEvent(
  db: Pick<AccountTransaction, '$executeRaw'>,
  accountId: string,
  type: EventType,
  device?: string,
): Promise<void> {
  // An account that was purged a moment ago gets no event, rather than a fault.
  await db.$executeRaw`
    INSERT INTO account_event (account_id, type, device)
    SELECT id, ${type}, ${device || null} FROM account WHERE id = ${accountId}::uuid FOR KEY SHARE`
}

/** Newest first. */
export async function listEvents(accountId: string, limit?: number): Promise<SecurityEvent[]> {
  const rows = await database('account').accountEvent.findMany({
    where: { accountId },
    orderBy: { id: 'desc' },
    take: limit,
  })
  return rows.map((row) => eventSchema.parse(row))
}
