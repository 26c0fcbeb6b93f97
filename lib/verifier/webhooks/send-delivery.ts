import { createHmac } from 'node:crypto'
import { addSeconds, HOUR, MINUTE, toSeconds } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { callOut } from '@/lib/platform/http/call-out'
import { erasureEventSchema } from '@/lib/protocol/verifier-api/erasures'
import { type Attempt, attemptSchema, webhookEventSchema } from '@/lib/protocol/verifier-api/webhooks'
import { describeErasure } from '../erasure/erasures'
import { stateOf } from '../requests/result'
import { webhookKeys } from './webhooks'

/** Seconds between attempts, close together at first since a result is kept only briefly. About 22 hours in all. */
const WAITS = [2, 5, 15, 30, MINUTE, 2 * MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR]

const KEPT_ATTEMPTS = 20

/** By the Standard Webhooks specification, version 1.0. */
function signedHeaders(key: string, id: string, body: string, now: Date): Record<string, string> {
  const timestamp = String(toSeconds(now))
  const signature = createHmac('sha256', Buffer.from(key, 'base64')).update(`${id}.${timestamp}.${body}`)
  return {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature.digest('base64')}`,
  }
}

/** The jitter keeps a receiver that comes back from being hit by all at once. */
function nextAttempt(tries: number, now: Date): Date | null {
  const wait = WAITS[tries - 1]
  return wait === undefined ? null : addSeconds(now, wait * (1 + Math.random() / 5))
}

/** One attempt at a delivery that this node has claimed. */
export async function sendDelivery(id: string): Promise<void> {
  const deliveries = database('verifier').verifierWebhookDelivery
  const delivery = await deliveries.findUnique({
    where: { id },
    include: { webhook: true, request: true, erasure: true },
  })
  if (!delivery) return
  const { webhook, request, erasure, type, createdAt, tries } = delivery
  const key = await webhookKeys.open(webhook.sealedSecret, webhook.id)
  if (!key) throw new Error("A webhook's key does not open.")

  const now = new Date()
  const event = { type, timestamp: createdAt.toISOString() }
  const body = JSON.stringify(
    erasure
      ? erasureEventSchema.parse({ ...event, data: await describeErasure(erasure) })
      : webhookEventSchema.parse({ ...event, data: request ? await stateOf(request, now) : undefined }),
  )
  const headers = signedHeaders(key, id, body, now)
  const answer = await callOut(webhook.url, { method: 'POST', headers, body, maxBytes: 0, mayBeInternal: true })

  const attempt: Attempt = { at: now.toISOString(), ...('failure' in answer ? answer : { status: answer.status }) }
  const { status = 0 } = attempt
  const delivered = status >= 200 && status < 300
  await deliveries.updateMany({
    where: { id },
    data: {
      attempts: [...attemptSchema.array().parse(delivery.attempts), attempt].slice(-KEPT_ATTEMPTS),
      delivered,
      // With 410 a receiver says that it wants no more.
      dueAt: delivered || status === 410 ? null : nextAttempt(tries, new Date()),
    },
  })
}
