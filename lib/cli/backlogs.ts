import { PORTAL_ROLES, serves } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'

export type Backlog = { queue: 'mail' | 'webhooks'; count: number; oldestSeconds: number }

const SUMMARY = { _count: true, _min: { createdAt: true } } as const

function asBacklog(queue: Backlog['queue'], summary: { _count: number; _min: { createdAt: Date | null } }): Backlog {
  const oldest = summary._min.createdAt
  return { queue, count: summary._count, oldestSeconds: oldest ? Math.max(0, Date.now() - oldest.getTime()) / 1000 : 0 }
}

export const mailBacklog = async (): Promise<Backlog> =>
  asBacklog('mail', await database('platform').platformMail.aggregate(SUMMARY))

async function webhookBacklog(): Promise<Backlog> {
  const deliveries = database('verifier').verifierWebhookDelivery
  return asBacklog('webhooks', await deliveries.aggregate({ ...SUMMARY, where: { dueAt: { not: null } } }))
}

/** Of the queues that this node's roles use. */
export const readBacklogs = (): Promise<Backlog[]> =>
  Promise.all([...(serves(PORTAL_ROLES) ? [mailBacklog()] : []), ...(serves('verifier') ? [webhookBacklog()] : [])])
