import { database, type Sql, sql } from '@/lib/platform/database/client'

/**
 * The one way in which open requests move on. A single statement changes them, closes all their ways in, and queues
 * the webhooks of those that it settles. `alongside` can read them as `changed`. Returns how many met the condition.
 */
export async function changeRequests(set: Sql, where: Sql, alongside?: Sql): Promise<number> {
  const [{ count }] = await database('verifier').$queryRaw<[{ count: number }]>`
    WITH changed AS (
      UPDATE verifier_request SET ${set} WHERE NOT settled AND ${where}
      RETURNING id, relying_party_id, status, settled, for_erasure
    ), closed AS (
      DELETE FROM verifier_exchange WHERE request_id IN (SELECT id FROM changed)
    ), queued AS (
      INSERT INTO verifier_webhook_delivery (id, webhook_id, request_id, type, due_at)
      SELECT gen_random_uuid(), webhook.id, changed.id, 'request.' || changed.status, now()
      FROM changed JOIN verifier_webhook webhook USING (relying_party_id)
      WHERE changed.settled AND NOT changed.for_erasure
      FOR KEY SHARE OF webhook
    )${alongside ? sql`, alongside AS (${alongside})` : sql``}
    SELECT count(*)::int AS count FROM changed`
  return count
}
