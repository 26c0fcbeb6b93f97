import { z } from 'zod'
import type { Call } from './calls'

/** All that the protocols need. Cookies and whatever else might speak for the provider stay out. */
export const RELAYED_REQUEST_HEADERS = [
  'accept',
  'accept-language',
  'authorization',
  'content-type',
  'dpop',
  'oauth-client-attestation',
  'oauth-client-attestation-pop',
] as const

export const RELAYED_RESPONSE_HEADERS = [
  'content-type',
  'dpop-nonce',
  'oauth-client-attestation-challenge',
  'retry-after',
  'www-authenticate',
] as const

const headerValue = z
  .string()
  .max(16_384)
  .regex(/^[\x20-\x7e]*$/, 'must be printable ASCII')

const requestSchema = z
  .object({
    url: z.string().max(8192),
    method: z.enum(['GET', 'POST']),
    headers: z.partialRecord(z.enum(RELAYED_REQUEST_HEADERS), headerValue),
    body: z.string().optional(),
    /** As in `fetch`, but `error` unless it is given. */
    redirect: z.enum(['error', 'follow']).optional(),
  })
  .refine(({ method, body }) => method === 'POST' || body === undefined, { path: ['body'], error: 'needs POST' })

/** A `failure` means that the target gave no usable answer. */
const responseSchema = z.union([
  z.object({ status: z.int().min(200).max(599), headers: z.record(z.string(), z.string()), body: z.base64() }),
  z.object({ failure: z.string() }),
])

export type RelayRequest = z.infer<typeof requestSchema>
export type RelayResponse = z.infer<typeof responseSchema>

/** One HTTP request, made by the provider for a wallet whose browser may not make it. */
export const relay: Call<RelayRequest, RelayResponse> = {
  path: 'relay',
  request: requestSchema,
  response: responseSchema,
}
