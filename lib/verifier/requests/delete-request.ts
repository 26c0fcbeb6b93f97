import { sql } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { noSuchRequest } from './read-request'
import { dropSealedParts } from './retention'
import { withStep } from './steps'

/** Deletes the result, or cancels a request that has none yet. A cancelled request is announced to no one. */
export async function deleteRequest(partyId: string, id: string, now: Date): Promise<void> {
  const deleted =
    isId(id) &&
    (await dropSealedParts(
      sql`id = ${id}::uuid AND relying_party_id = ${partyId}::uuid AND kept_until > ${now.toISOString()}::timestamptz`,
      sql`settled = true, status = CASE WHEN status IN ('pending', 'answered') THEN 'cancelled' ELSE status END,
        ${withStep({ step: 'deleted' }, now)}`,
    ))
  if (!deleted) throw noSuchRequest()
}
