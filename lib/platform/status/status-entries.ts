import { randomInt } from 'node:crypto'
import type { Status, StatusReference } from '@/lib/formats/status-list/reference'
import { database, sql, type Transaction } from '../database/client'
import { issuerIdentifier, providerIdentifier, trustAddress } from '../identifiers'

export const STATUS_OWNERS = ['provider', 'issuer', 'registry'] as const
export type StatusOwner = (typeof STATUS_OWNERS)[number]

/** A list closes when half of it is drawn, so that a random index is free at least every second time. */
export const LIST_SIZE = 2 ** 18

const STATUS_VALUES = { valid: 0, revoked: 1, suspended: 2 } as const

export const statusKeyPurpose = (owner: StatusOwner): string => `${owner}/status-list`

const ADDRESSES = { provider: providerIdentifier, issuer: issuerIdentifier, registry: trustAddress }

export const statusListUri = (owner: StatusOwner, number: number): string => `${ADDRESSES[owner]()}/status/${number}`

/** Unpredictable indices that no one else has, all valid for now. Each `keyVersion` has lists of its own. */
export async function allocateStatusEntries(
  owner: StatusOwner,
  subject: string,
  count: number,
  keyVersion = 1,
): Promise<StatusReference[]> {
  const references: StatusReference[] = []
  while (references.length < count) {
    const indices = Array.from({ length: count - references.length }, () => randomInt(LIST_SIZE))
    const entries = await database('platform').$queryRaw<{ number: number; idx: number }[]>`
      WITH list AS (
        UPDATE platform_status_list SET drawn = drawn + ${indices.length}
        WHERE owner = ${owner} AND drawn < size / 2
          AND number = (SELECT max(number) FROM platform_status_list WHERE owner = ${owner} AND key_version = ${keyVersion})
        RETURNING owner, number, size
      )
      INSERT INTO platform_status_entry (owner, number, idx, subject)
      SELECT owner, number, idx % size, ${subject}::uuid FROM list, unnest(${indices}::int[]) AS idx
      ON CONFLICT DO NOTHING
      RETURNING number, idx`
    if (entries.length === 0) await openListIfNone(owner, keyVersion)
    references.push(...entries.map(({ number, idx }) => ({ idx, uri: statusListUri(owner, number) })))
  }
  return references
}

export async function allocateStatusEntry(owner: StatusOwner, subject: string): Promise<StatusReference> {
  const [reference] = await allocateStatusEntries(owner, subject, 1)
  return reference as StatusReference
}

export async function openListIfNone(owner: StatusOwner, keyVersion = 1): Promise<void> {
  await database('platform').$executeRaw`
    INSERT INTO platform_status_list (owner, number, size, key_version)
    SELECT ${owner}, coalesce(max(number), 0) + 1, ${LIST_SIZE}::int, ${keyVersion}::int
    FROM platform_status_list WHERE owner = ${owner}
    HAVING NOT coalesce(bool_or(drawn < size / 2 AND key_version = ${keyVersion}), false)
    ON CONFLICT DO NOTHING`
}

/** Sets every entry of the subjects. Revoked is final. */
export async function setStatus(
  tx: Transaction,
  owner: StatusOwner,
  subjects: string | string[],
  status: Status,
): Promise<void> {
  const ofSubjects = sql`owner = ${owner} AND subject = ANY (${[subjects].flat()}::uuid[])`
  // Lists first, and in order. An allocation holds its list while it waits for an entry that it has collided with.
  await tx.$executeRaw`
    SELECT 1 FROM platform_status_list
    WHERE owner = ${owner} AND number IN (SELECT number FROM platform_status_entry WHERE ${ofSubjects})
    ORDER BY number FOR NO KEY UPDATE`
  await tx.$executeRaw`
    WITH changed AS (
      UPDATE platform_status_entry SET value = ${STATUS_VALUES[status]}
      WHERE ${ofSubjects} AND value <> ${STATUS_VALUES.revoked}
      RETURNING number
    )
    UPDATE platform_status_list SET revision = revision + 1
    WHERE owner = ${owner} AND number IN (SELECT number FROM changed)`
}

/** Revokes a subject's entries and forgets whose they were. What stays is bits. */
export async function revokeAndForget(tx: Transaction, owner: StatusOwner, subject: string): Promise<void> {
  await setStatus(tx, owner, subject, 'revoked')
  await tx.platformStatusEntry.updateMany({ where: { owner, subject }, data: { subject: null } })
}

/**
 * Forgets whose entries these were. Set bits stay. So does every index on a list that is still being drawn from, or it
 * could be given out again.
 */
export async function retireEntries(tx: Transaction, owner: StatusOwner, subjects: string[]): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM platform_status_entry WHERE owner = ${owner} AND subject = ANY (${subjects}::uuid[]) AND value = 0
      AND number NOT IN (SELECT max(number) FROM platform_status_list WHERE owner = ${owner} GROUP BY key_version)`
  await tx.platformStatusEntry.updateMany({ where: { owner, subject: { in: subjects } }, data: { subject: null } })
}

/** Undefined for an entry on someone else's list. */
export async function subjectOf(
  tx: Transaction,
  owner: StatusOwner,
  { uri, idx }: StatusReference,
): Promise<string | undefined> {
  const number = Number(/\/(\d{1,9})$/.exec(uri)?.[1])
  if (uri !== statusListUri(owner, number) || idx >= LIST_SIZE) return undefined
  return (
    (await tx.platformStatusEntry.findUnique({ where: { owner_number_idx: { owner, number, idx } } }))?.subject ??
    undefined
  )
}
