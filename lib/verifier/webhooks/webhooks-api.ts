import { readJson } from '@/lib/platform/http/read-body'
import { newWebhookSchema } from '@/lib/protocol/verifier-api/webhooks'
import { authenticate } from '../relying-parties/authenticate'
import { listDeliveries, sendPing } from './deliveries'
import { addWebhook, deleteWebhook, listWebhooks, requireWebhook } from './webhooks'

export async function postWebhook(http: Request): Promise<Response> {
  const party = await authenticate(http)
  const { url } = await readJson(http, newWebhookSchema)
  return Response.json(await addWebhook(party.id, url), { status: 201 })
}

export async function getWebhooks(http: Request): Promise<Response> {
  return Response.json({ webhooks: await listWebhooks((await authenticate(http)).id) })
}

export async function removeWebhook(http: Request, id: string): Promise<Response> {
  await deleteWebhook((await authenticate(http)).id, id)
  return new Response(null, { status: 204 })
}

export async function postPing(http: Request, id: string): Promise<Response> {
  return Response.json(await sendPing((await authenticate(http)).id, id, new Date()), { status: 202 })
}

export async function getDeliveries(http: Request, webhookId: string): Promise<Response> {
  const party = await authenticate(http)
  await requireWebhook(party.id, webhookId)
  return Response.json({ deliveries: await listDeliveries(party.id, { webhookId }) })
}
