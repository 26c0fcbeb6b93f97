import { randomBytes, randomUUID } from 'node:crypto'
import { z } from 'zod'
import { database, transaction } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { whyNotCallable } from '@/lib/platform/http/call-out'
import { HttpError, invalidField } from '@/lib/platform/http/http-error'
import { sealer } from '@/lib/platform/keys/sealed'
import type { CreatedWebhook, Webhook } from '@/lib/protocol/verifier-api/webhooks'
import { DATA_KEY } from '../keys'

export const MAX_WEBHOOKS = 5

/** The key's bytes in base64. */
export const webhookKeys = sealer(DATA_KEY, 'webhook key', z.string())

export const noSuchWebhook = (): HttpError => new HttpError(404, 'not_found', 'There is no such webhook.')

const described = ({ id, url, createdAt }: { id: string; url: string; createdAt: Date }): Webhook => ({
  id,
  url,
  created_at: createdAt.toISOString(),
})

export async function addWebhook(partyId: string, url: string): Promise<CreatedWebhook> {
  const objection = whyNotCallable(url, { mayBeInternal: true })
  if (objection) throw invalidField('url', objection)

  const id = randomUUID()
  const key = randomBytes(32).toString('base64')
  const data = { id, relyingPartyId: partyId, url: new URL(url).href, sealedSecret: await webhookKeys.seal(key, id) }
  const row = await transaction('verifier', async (tx) => {
    await tx.$queryRaw`SELECT 1 AS found FROM verifier_relying_party WHERE id = ${partyId}::uuid FOR NO KEY UPDATE`
    if ((await tx.verifierWebhook.count({ where: { relyingPartyId: partyId } })) >= MAX_WEBHOOKS) {
      throw new HttpError(409, 'too_many_webhooks', `There can be ${MAX_WEBHOOKS} webhooks. Delete one first.`)
    }
    return tx.verifierWebhook.create({ data })
  })
  return { ...described(row), secret: `whsec_${key}` }
}

export async function listWebhooks(partyId: string): Promise<Webhook[]> {
  const where = { relyingPartyId: partyId }
  return (await database('verifier').verifierWebhook.findMany({ where, orderBy: { createdAt: 'asc' } })).map(described)
}

export async function requireWebhook(partyId: string, id: string): Promise<void> {
  const where = { id, relyingPartyId: partyId }
  if (!isId(id) || (await database('verifier').verifierWebhook.count({ where })) === 0) throw noSuchWebhook()
}

/** Its deliveries go with it, also those still to be made. */
export async function deleteWebhook(partyId: string, id: string): Promise<void> {
  await requireWebhook(partyId, id)
  await database('verifier').verifierWebhook.deleteMany({ where: { id } })
}
