import type { Status } from '@/lib/formats/status-list/reference'
import { addSeconds, DAY, fromSeconds } from '@/lib/formats/time'
import { database, type Transaction } from '@/lib/platform/database/client'
import type { AttestationStatus } from '@/lib/protocol/attestation/attestation-status'
import type { TrustList } from '@/lib/protocol/trust-lists'
import { providerSays } from './check-attestation-status'
import { revokeRecord } from './lifecycle/change-record'
import { COPY_LIFETIME } from './pid/pid-policy'

/** For a provider that names no period: a day longer than a copy that can be refilled lives. */
const ASSUMED_STATUS_PERIOD = COPY_LIFETIME + DAY

/** Notes where another party will say that it has revoked what a record rests on. */
export async function recordAttestations(
  db: Pick<Transaction<'issuer'>, '$executeRaw'>,
  recordId: string,
  statuses: (AttestationStatus | undefined)[],
  now: Date,
  trustList: TrustList = 'wallet-providers',
): Promise<void> {
  const rows = statuses
    .filter((status) => status !== undefined)
    .map(({ reference, maintainedUntil }) => ({
      ...reference,
      until: maintainedUntil === undefined ? addSeconds(now, ASSUMED_STATUS_PERIOD) : fromSeconds(maintainedUntil),
    }))
  if (rows.length === 0) return
  await db.$executeRaw`
    INSERT INTO issuer_attestation_status AS known (record_id, uri, idx, maintained_until, trust_list)
    SELECT ${recordId}::uuid, uri, idx, max(until), ${trustList}
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS given (uri text, idx integer, until timestamptz)
    GROUP BY uri, idx
    ON CONFLICT (record_id, uri, idx)
    DO UPDATE SET maintained_until = greatest(known.maintained_until, excluded.maintained_until)`
}

/** The worst that the providers say of the attestations behind a record. Once one is revoked, so is the record. */
export async function attestationsStatus(recordId: string, now: Date): Promise<Status> {
  const references = await database('issuer').issuerAttestationStatus.findMany({
    where: { recordId, trustList: 'wallet-providers', maintainedUntil: { gt: now } },
  })
  const lookups = references.map(providerSays)
  // A list that cannot be read must not hide a revocation on another.
  const settled = await Promise.allSettled(lookups)
  if (settled.some((lookup) => lookup.status === 'fulfilled' && lookup.value === 'revoked')) {
    await revokeRecord(recordId, 'wallet_revoked', now)
    return 'revoked'
  }
  return (await Promise.all(lookups)).includes('suspended') ? 'suspended' : 'valid'
}
