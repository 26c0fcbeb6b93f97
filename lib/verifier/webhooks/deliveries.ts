import { randomUUID } from 'node:crypto'
import { MINUTE } from '@/lib/formats/time'
import { database, isForeignKeyViolation } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { HttpError } from '@/lib/platform/http/http-error'
import { type Limit, limitRate } from '@/lib/platform/throttle'
import { type Delivery, deliverySchema } from '@/lib/protocol/verifier-api/webhooks'
import { noSuchWebhook, requireWebhook } from './webhooks'

const LISTED = 50

/** Otherwise a Relying Party could have us flood a host of its choice. */
const SENDS_ON_DEMAND: Limit = { name: 'webhooks on demand', attempts: 30, seconds: MINUTE }

type Row = {
  id: string
  webhookId: string
  requestId: string | null
  erasureId: string | null
  type: string
  attempts: unknown
  delivered: boolean
  dueAt: Date | null
  createdAt: Date
}

function described({
  id,
  webhookId,
  requestId,
  erasureId,
  type,
  attempts,
  delivered,
  dueAt,
  createdAt,
}: Row): Delivery {
  const ended = delivered ? 'delivered' : 'abandoned'
  return deliverySchema.parse({
    id,
    webhook_id: webhookId,
    request_id: requestId ?? undefined,
    erasure_id: erasureId ?? undefined,
    type,
    state: dueAt ? 'pending' : ended,
    attempts,
    next_attempt_at: dueAt?.toISOString(),
    created_at: createdAt.toISOString(),
  })
}

export async function listDeliveries(
  partyId: string,
  of: { webhookId?: string; requestId?: string } = {},
): Promise<Delivery[]> {
  const rows = await database('verifier').verifierWebhookDelivery.findMany({
    where: { ...of, webhook: { relyingPartyId: partyId } },
    orderBy: { createdAt: 'desc' },
    take: LISTED,
  })
  return rows.map(described)
}

export async function sendPing(partyId: string, webhookId: string, now: Date): Promise<Delivery> {
  await requireWebhook(partyId, webhookId)
  await limitRate(SENDS_ON_DEMAND, partyId, now)
  const data = { id: randomUUID(), webhookId, type: 'ping', dueAt: now }
  const row = await database('verifier')
    .verifierWebhookDelivery.create({ data })
    .catch((error) => {
      throw isForeignKeyViolation(error) ? noSuchWebhook() : error
    })
  return described(row)
}

/** Makes a delivery due now, whatever became of it. */
export async function sendAgain(partyId: string, id: string, now: Date): Promise<void> {
  await limitRate(SENDS_ON_DEMAND, partyId, now)
  const where = { id, webhook: { relyingPartyId: partyId } }
  const changed =
    isId(id) && (await database('verifier').verifierWebhookDelivery.updateMany({ where, data: { dueAt: now } }))
  if (!changed || changed.count === 0) throw new HttpError(404, 'not_found', 'There is no such delivery.')
}
