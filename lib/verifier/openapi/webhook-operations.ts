import type { ApiDescription, Operation } from '@/lib/protocol/openapi/api-description'
import type { Delivery, Webhook } from '@/lib/protocol/verifier-api/webhooks'
import { MAX_WEBHOOKS } from '../webhooks/webhooks'
import { VERIFIED_EXAMPLE } from './request-operations'

const webhook: Webhook = {
  id: '7c1e7a0e-2b7d-4c61-8a55-6d0a4f9b3e21',
  url: 'https://shop.example/webhook',
  created_at: '2027-01-15T09:00:00.000Z',
}

const at = '2027-01-15T10:01:12.000Z'

const ping: Delivery = {
  id: 'e3f4b6d8-51a2-4e0c-b7c9-9a8d7c6b5a43',
  webhook_id: webhook.id,
  type: 'ping',
  state: 'pending',
  attempts: [],
  next_attempt_at: at,
  created_at: at,
}

const delivered: Delivery = { ...ping, state: 'delivered', attempts: [{ at, status: 204 }], next_attempt_at: undefined }

const tag = 'Webhooks'
const parameters: Operation['parameters'] = [{ name: 'id', in: 'path', description: "The webhook's `id`." }]
const problems = { 404: "`not_found`: the webhook is unknown, or another Relying Party's." }

export const WEBHOOK_OPERATIONS: Operation[] = [
  {
    id: 'createWebhook',
    method: 'post',
    path: '/verifier/v1/webhooks',
    tag,
    summary: 'Add a webhook',
    description:
      'From now on it hears how each of your requests ends, and of each erasure. To change a secret, add a second webhook and delete the first.',
    body: { schema: 'NewWebhook', example: { url: webhook.url } },
    success: {
      status: 201,
      description: 'The webhook, with its secret.',
      body: { schema: 'CreatedWebhook', example: { ...webhook, secret: 'whsec_Jm9x…' } },
    },
    problems: { 409: `\`too_many_webhooks\`: there are ${MAX_WEBHOOKS} already.` },
  },
  {
    id: 'listWebhooks',
    method: 'get',
    path: '/verifier/v1/webhooks',
    tag,
    summary: 'List your webhooks',
    description: 'Oldest first, and without their secrets.',
    success: {
      status: 200,
      description: 'All of them.',
      body: { schema: 'WebhookList', example: { webhooks: [webhook] } },
    },
  },
  {
    id: 'deleteWebhook',
    method: 'delete',
    path: '/verifier/v1/webhooks/{id}',
    tag,
    summary: 'Delete a webhook',
    description: 'Its deliveries go with it, also those still to be made.',
    parameters,
    success: { status: 204, description: 'It is gone.' },
    problems,
  },
  {
    id: 'pingWebhook',
    method: 'post',
    path: '/verifier/v1/webhooks/{id}/ping',
    tag,
    summary: 'Send a ping',
    description: 'Queues a signed event of type `ping`, to try your receiver.',
    parameters,
    success: { status: 202, description: 'It is queued.', body: { schema: 'Delivery', example: ping } },
    problems: { ...problems, 429: '`too_many_attempts`: more than 30 in a minute.' },
  },
  {
    id: 'listDeliveries',
    method: 'get',
    path: '/verifier/v1/webhooks/{id}/deliveries',
    tag,
    summary: "List a webhook's deliveries",
    description: 'Each with its attempts, and what your server said to them.',
    parameters,
    success: {
      status: 200,
      description: 'The latest.',
      body: { schema: 'DeliveryList', example: { deliveries: [delivered] } },
    },
    problems,
  },
]

export const SIGNATURE_HEADERS: Operation['parameters'] = [
  {
    name: 'webhook-id',
    in: 'header',
    required: true,
    description: 'The same on every attempt; use it to drop repeats.',
  },
  {
    name: 'webhook-timestamp',
    in: 'header',
    required: true,
    description: 'The time of this attempt, in seconds since 1970.',
  },
  {
    name: 'webhook-signature',
    in: 'header',
    required: true,
    description: '`v1,` and the HMAC-SHA256 of `id.timestamp.body`, in base64.',
  },
]

export const WEBHOOK_EVENTS: NonNullable<ApiDescription['webhooks']> = [
  {
    id: 'requestEnded',
    tag,
    summary: 'A request has ended',
    description:
      'Signed by the Standard Webhooks scheme: check the signature over the raw body before you parse it. It is sent until you answer with a 2xx status within 10 seconds, for about a day, and may come twice. A request with a `redirect_uri` is announced once its code is redeemed, or its time is over.',
    parameters: SIGNATURE_HEADERS,
    body: { schema: 'WebhookEvent', example: { type: 'request.verified', timestamp: at, data: VERIFIED_EXAMPLE } },
  },
]
