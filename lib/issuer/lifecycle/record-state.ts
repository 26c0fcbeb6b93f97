import type { Status } from '@/lib/formats/status-list/reference'
import { type CredentialState, credentialState } from '@/lib/protocol/credential-lifecycle'

export type RecordLife = { startsAt: Date | null; expiresAt: Date; suspendedBy: string[]; revokedAt: Date | null }

export function statusOf({ revokedAt, suspendedBy }: Pick<RecordLife, 'revokedAt' | 'suspendedBy'>): Status {
  if (revokedAt) return 'revoked'
  return suspendedBy.length > 0 ? 'suspended' : 'valid'
}

export const stateOf = (record: RecordLife, now: Date): CredentialState =>
  credentialState(
    { status: statusOf(record), validFrom: record.startsAt ?? undefined, validUntil: record.expiresAt },
    now,
  )
