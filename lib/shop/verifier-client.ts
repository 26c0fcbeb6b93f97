import { z } from 'zod'
import { verifierAddress } from '@/lib/platform/identifiers'
import { type Erasure, type ErasureOutcome, erasureSchema } from '@/lib/protocol/verifier-api/erasures'
import {
  type CreatedRequest,
  createdRequestSchema,
  type NewRequest,
  type RequestState,
  requestStateSchema,
} from '@/lib/protocol/verifier-api/requests'
import { type CreatedWebhook, createdWebhookSchema } from '@/lib/protocol/verifier-api/webhooks'
import { shopApiKey } from './keys'

// The HTTP calls that a Relying Party needs. Each gives undefined when it is refused or not answered.

export const createRequest = (request: NewRequest): Promise<CreatedRequest | undefined> =>
  call('requests', createdRequestSchema, { method: 'POST', body: JSON.stringify(request) })

export function readRequest(id: string, responseCode?: string): Promise<RequestState | undefined> {
  const query = responseCode === undefined ? '' : `?${new URLSearchParams({ response_code: responseCode })}`
  return call(`requests/${id}${query}`, requestStateSchema)
}

export const deleteRequest = (id: string): Promise<undefined> =>
  call(`requests/${id}`, z.undefined(), { method: 'DELETE' })

export const invalidatePseudonym = (id: string): Promise<undefined> =>
  call(`pseudonyms/${id}`, z.undefined(), { method: 'DELETE' })

export const createWebhook = (url: string): Promise<CreatedWebhook | undefined> =>
  call('webhooks', createdWebhookSchema, { method: 'POST', body: JSON.stringify({ url }) })

export const deleteWebhook = (id: string): Promise<undefined> =>
  call(`webhooks/${id}`, z.undefined(), { method: 'DELETE' })

export const answerErasure = (id: string, outcome: ErasureOutcome): Promise<Erasure | undefined> =>
  call(`erasures/${id}/outcome`, erasureSchema, { method: 'POST', body: JSON.stringify({ outcome }) })

async function call<T>(path: string, schema: z.ZodType<T>, init?: RequestInit): Promise<T | undefined> {
  const response = await fetch(`${verifierAddress()}/v1/${path}`, {
    ...init,
    headers: { authorization: `Bearer ${await shopApiKey()}`, 'content-type': 'application/json' },
    cache: 'no-store',
    signal: AbortSignal.timeout(10_000),
  }).catch(() => undefined)
  const body: unknown = await response?.json().catch(() => undefined)
  return response?.ok ? schema.parse(body) : undefined
}
