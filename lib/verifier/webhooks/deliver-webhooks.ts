import { addSeconds } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import type { Job } from '@/lib/platform/jobs'
import { describeFault, log } from '@/lib/platform/log'
import { sendDelivery } from './send-delivery'

/** A node that dies while sending leaves its deliveries to the others after this many seconds. A call ends sooner. */
const LEASE = 30

const WEBHOOKS_AT_ONCE = 50
const DELIVERIES_AT_ONCE = 10

/** A suspended Relying Party's deliveries wait. */
async function dueWebhooks(busy: string[], now: Date): Promise<string[]> {
  const rows = await database('verifier').$queryRaw<{ id: string }[]>`
    SELECT webhook.id FROM verifier_webhook_delivery
    JOIN verifier_webhook webhook ON webhook.id = webhook_id
    JOIN verifier_relying_party party ON party.id = relying_party_id
    WHERE due_at <= ${now.toISOString()}::timestamptz AND party.state = 'approved' AND webhook.id <> ALL (${busy}::uuid[])
    GROUP BY webhook.id ORDER BY min(due_at) LIMIT ${WEBHOOKS_AT_ONCE - busy.length}`
  return rows.map(({ id }) => id)
}

async function claim(webhookId: string, now: Date): Promise<string[]> {
  const rows = await database('verifier').$queryRaw<{ id: string }[]>`
    UPDATE verifier_webhook_delivery SET due_at = ${addSeconds(now, LEASE).toISOString()}::timestamptz, tries = tries + 1
    WHERE id IN (
      SELECT id FROM verifier_webhook_delivery
      WHERE webhook_id = ${webhookId}::uuid AND due_at <= ${now.toISOString()}::timestamptz
      ORDER BY due_at LIMIT ${DELIVERIES_AT_ONCE} FOR UPDATE SKIP LOCKED
    )
    RETURNING id`
  return rows.map(({ id }) => id)
}

/** At least once. Each webhook has a worker of its own, so that a slow receiver holds up no one else. */
export function webhookJob(): Job {
  const workers = new Map<string, Promise<void>>()
  let isStopped = false

  const report = (error: unknown): void => log().error({ fault: describeFault(error) }, 'webhook not sent')

  async function work(webhookId: string): Promise<void> {
    // Its turn ends, so that others get theirs and a suspension takes hold.
    const until = Date.now() + 5000
    while (!isStopped && Date.now() < until) {
      const ids = await claim(webhookId, new Date())
      await Promise.all(ids.map((id) => sendDelivery(id).catch(report)))
      if (ids.length < DELIVERIES_AT_ONCE) return
    }
  }

  return {
    name: 'deliver webhooks',
    everySeconds: 1,
    async run(now) {
      for (const id of await dueWebhooks([...workers.keys()], now)) {
        const worker = work(id).catch(report)
        workers.set(
          id,
          worker.finally(() => workers.delete(id)),
        )
      }
    },
    async stop() {
      isStopped = true
      await Promise.all(workers.values())
    },
  }
}
