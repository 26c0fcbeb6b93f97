import { type Transaction, transaction } from '@/lib/platform/database/client'
import type { Prisma } from '@/lib/platform/database/generated/client'
import { setStatus } from '@/lib/platform/status/status-entries'
import { canHappen, type RevocationCause } from '@/lib/protocol/credential-lifecycle'
import { PID_TYPE_ID } from '../types/credential-type'
import { type RecordLife, stateOf, statusOf } from './record-state'

/** Staff act in the source's place. */
export type Suspender = 'holder' | 'source'

export type Change = { event: 'revoke'; cause: RevocationCause } | { event: 'suspend' | 'unsuspend'; by: Suspender }

export type RecordFilter = Prisma.IssuerRecordWhereInput

function applied(
  record: RecordLife,
  change: Change,
  now: Date,
): Pick<RecordLife, 'revokedAt' | 'suspendedBy'> | undefined {
  if (change.event === 'revoke') return { revokedAt: now, suspendedBy: [] }
  if (record.suspendedBy.includes(change.by) === (change.event === 'suspend')) return undefined
  const others = record.suspendedBy.filter((party) => party !== change.by)
  return { revokedAt: null, suspendedBy: change.event === 'suspend' ? [...others, change.by] : others }
}

/** A death or an order concerns the person. It also ends what fell with an earlier PID of theirs, whose bits are at rest. */
async function withDependants(tx: Transaction<'issuer'>, where: RecordFilter, change: Change): Promise<RecordFilter> {
  if (change.event !== 'revoke' || (change.cause !== 'death' && change.cause !== 'order')) return where
  const pids = await tx.issuerRecord.findMany({
    where: { AND: [where, { type: PID_TYPE_ID }] },
    select: { personDigest: true },
  })
  return { OR: [where, { pidHolderDigest: { in: pids.map(({ personDigest }) => personDigest) } }] }
}

/**
 * The one way in which a credential's state changes. It reaches the seed credential and every copy of every batch and
 * format, or none of them. Returns how many records changed: what the state machine forbids, or is so already, does not.
 */
export async function changeRecords(
  tx: Transaction<'issuer'>,
  where: RecordFilter,
  change: Change,
  now: Date,
  limit?: number,
): Promise<number> {
  const living = { AND: [await withDependants(tx, where, change), { revokedAt: null, expiresAt: { gt: now } }] }
  const ids = (await tx.issuerRecord.findMany({ where: living, select: { id: true }, take: limit })).map(({ id }) => id)
  if (ids.length === 0) return 0
  // All records before any list, and in order, so that two changes cannot wait for each other.
  await tx.$queryRaw`SELECT 1 AS locked FROM issuer_record WHERE id = ANY (${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`

  const records = await tx.issuerRecord.findMany({ where: { id: { in: ids } }, omit: { sealedClaims: true } })
  const changed = records.flatMap((record) => {
    const allowed = canHappen(change.event, stateOf(record, now), { isPid: record.type === PID_TYPE_ID })
    const life = allowed && applied(record, change, now)
    return life ? [{ id: record.id, life }] : []
  })

  const ending = change.event === 'revoke' ? { revocationReason: change.cause, sealedClaims: null } : {}
  for (const { id, life } of changed) await tx.issuerRecord.updateMany({ where: { id }, data: { ...life, ...ending } })
  if (change.event === 'revoke')
    await tx.issuerOffer.deleteMany({ where: { recordId: { in: changed.map(({ id }) => id) } } })

  // All that changed have the same status now, but for those that the other party keeps suspended, whose bits stay.
  const status = { revoke: 'revoked', suspend: 'suspended', unsuspend: 'valid' } as const
  const subjects = changed.filter(({ life }) => statusOf(life) === status[change.event]).map(({ id }) => id)
  if (subjects.length > 0) await setStatus(tx, 'issuer', subjects, status[change.event])
  return changed.length
}

export async function revokeRecord(id: string, cause: RevocationCause, now: Date): Promise<void> {
  await transaction('issuer', (tx) => changeRecords(tx, { id }, { event: 'revoke', cause }, now))
}
