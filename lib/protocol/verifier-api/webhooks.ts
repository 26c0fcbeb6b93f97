import { z } from 'zod'
import { onlyMembers } from '../schemas'
import { ERASURE_EVENT } from './erasures'
import { requestStateSchema } from './requests'

// The bodies of /verifier/v1/webhooks, and of what is sent to them.

export const REQUEST_EVENTS = ['request.verified', 'request.declined', 'request.failed', 'request.expired'] as const

export const newWebhookSchema = onlyMembers({
  url: z.string().max(2000).describe('An https URL on a public host. Demo mode also takes http on loopback.'),
})

export const webhookSchema = z.object({ id: z.string(), url: z.string(), created_at: z.iso.datetime() })

export type Webhook = z.infer<typeof webhookSchema>

export const createdWebhookSchema = webhookSchema.extend({
  secret: z.string().describe('For checking signatures, with any Standard Webhooks library. It is shown only here.'),
})

export type CreatedWebhook = z.infer<typeof createdWebhookSchema>

export const webhookListSchema = z.object({ webhooks: z.array(webhookSchema) })

export const attemptSchema = z.object({
  at: z.iso.datetime(),
  status: z.int().optional().describe('The HTTP status that your server gave.'),
  failure: z.string().optional().describe('Why there was none.'),
})

export type Attempt = z.infer<typeof attemptSchema>

export const deliverySchema = z.object({
  id: z.string().describe('Sent as `webhook-id`, the same on every attempt.'),
  webhook_id: z.string(),
  request_id: z.string().optional(),
  erasure_id: z.string().optional(),
  type: z.enum([...REQUEST_EVENTS, ERASURE_EVENT, 'ping']),
  state: z.enum(['pending', 'delivered', 'abandoned']),
  attempts: z.array(attemptSchema).describe('The latest twenty, oldest first.'),
  next_attempt_at: z.iso.datetime().optional(),
  created_at: z.iso.datetime(),
})

export type Delivery = z.infer<typeof deliverySchema>

export const deliveryListSchema = z.object({
  deliveries: z.array(deliverySchema).describe('The latest 50, newest first.'),
})

export const webhookEventSchema = z.object({
  type: z.enum([...REQUEST_EVENTS, 'ping']),
  timestamp: z.iso.datetime().describe('When it happened.'),
  data: requestStateSchema
    .optional()
    .describe('The request as reading it gives it; once its result is deleted, without that. A `ping` has none.'),
})

export type WebhookEvent = z.infer<typeof webhookEventSchema>
