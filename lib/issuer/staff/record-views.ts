import { z } from 'zod'
import type { Account } from '@/lib/accounts/account'
import { audit } from '@/lib/accounts/staff/audit-log'
import { database } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { type CredentialState, REVOCATION_CAUSES, type RevocationCause } from '@/lib/protocol/credential-lifecycle'
import { identitySource } from '../identity/identity-source'
import type { RecordFilter } from '../lifecycle/change-record'
import { stateOf } from '../lifecycle/record-state'
import { pidHolderDigests, subjectDigests } from '../person-digest'
import { listSources } from '../sources/source'

export type RecordView = {
  id: string
  /** `pid`, or a credential type's id. */
  type: string
  /** The Authentic Source, or for a PID the identity source. */
  source: string
  sourceId: string | undefined
  /** `offered` and `awaiting_claims` come before the credential's own life. */
  state: CredentialState | 'offered' | 'awaiting_claims'
  suspendedBy: string[]
  cause: RevocationCause | undefined
  walletEvent: string | undefined
  createdAt: Date
  lastIssuedAt: Date | undefined
  startsAt: Date | undefined
  expiresAt: Date
  revokedAt: Date | undefined
}

const PAGE_SIZE = 25

/** Subjects are kept only as digests, so one can be looked up, exactly, but none can be listed. */
async function matching(query: string): Promise<RecordFilter> {
  if (query === '') return {}
  const sources = await listSources()
  const digests = await Promise.all([
    pidHolderDigests(identitySource().name, query),
    ...sources.map(({ id }) => subjectDigests(id, query)),
  ])
  return { OR: [{ personDigest: { in: digests.flatMap(({ all }) => all) } }, ...(isId(query) ? [{ id: query }] : [])] }
}

/** By record id or by subject. Newest first; `next` is the `after` of the following page. */
export async function recordsPage(
  staff: Account,
  search: { query: string; after?: string },
  now: Date,
): Promise<{ records: RecordView[]; next?: string }> {
  await audit(database('account'), { actor: staff, action: 'searched_credentials' })
  const table = database('issuer').issuerRecord
  const last = search.after && isId(search.after) ? await table.findUnique({ where: { id: search.after } }) : undefined
  const older = last
    ? { OR: [{ createdAt: { lt: last.createdAt } }, { createdAt: last.createdAt, id: { lt: last.id } }] }
    : {}
  const rows = await table.findMany({
    where: { AND: [await matching(search.query.trim()), older] },
    omit: { sealedClaims: true },
    include: { source: { select: { name: true } }, offer: { select: { awaitsClaims: true } } },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    take: PAGE_SIZE + 1,
  })

  const records = rows.slice(0, PAGE_SIZE).map((row): RecordView => {
    const state = stateOf(row, now)
    const waiting = row.offer?.awaitsClaims ? 'awaiting_claims' : 'offered'
    return {
      id: row.id,
      type: row.type,
      source: row.source?.name ?? row.identitySource ?? '',
      sourceId: row.sourceId ?? undefined,
      state: row.offer && (state === 'valid' || state === 'issued') ? waiting : state,
      suspendedBy: row.suspendedBy,
      cause: z
        .enum(REVOCATION_CAUSES)
        .optional()
        .parse(row.revocationReason ?? undefined),
      walletEvent: row.walletEvent ?? undefined,
      createdAt: row.createdAt,
      lastIssuedAt: row.lastIssuedAt ?? undefined,
      startsAt: row.startsAt ?? undefined,
      expiresAt: row.expiresAt,
      revokedAt: row.revokedAt ?? undefined,
    }
  })
  return { records, next: rows.length > PAGE_SIZE ? records.at(-1)?.id : undefined }
}
