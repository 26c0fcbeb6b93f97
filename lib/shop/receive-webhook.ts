import { createHmac, timingSafeEqual } from 'node:crypto'
import { z } from 'zod'
import { MINUTE, toSeconds } from '@/lib/formats/time'
import { HttpError, temporarilyUnavailable } from '@/lib/platform/http/http-error'
import { readText, validate } from '@/lib/platform/http/read-body'
import { ERASURE_EVENT, erasureEventSchema } from '@/lib/protocol/verifier-api/erasures'
import { eraseCustomer } from './erase-customer'
import { webhookSecret } from './register-webhook'
import { answerErasure } from './verifier-client'

const TOLERANCE = 5 * MINUTE

/** By the Standard Webhooks specification, version 1.0. */
function isSigned(headers: Headers, body: string, secret: string, now: Date): boolean {
  const timestamp = headers.get('webhook-timestamp')
  const hmac = createHmac('sha256', Buffer.from(secret.replace('whsec_', ''), 'base64'))
  const expected = Buffer.from(
    `v1,${hmac.update(`${headers.get('webhook-id')}.${timestamp}.${body}`).digest('base64')}`,
  )
  const given = (headers.get('webhook-signature') ?? '').split(' ').map((signature) => Buffer.from(signature))
  return (
    Math.abs(toSeconds(now) - Number(timestamp)) <= TOLERANCE &&
    given.some((signature) => signature.length === expected.length && timingSafeEqual(signature, expected))
  )
}

/** The shop reads results when the browser is back, so only erasures are news to it. */
export async function receiveWebhook(http: Request): Promise<Response> {
  const body = await readText(http)
  const secret = await webhookSecret()
  if (!secret || !isSigned(http.headers, body, secret, new Date())) {
    throw new HttpError(401, 'unauthorized', 'The signature is wrong, or too old.')
  }

  const event = validate(z.looseObject({ type: z.string() }), JSON.parse(body))
  const erasure = event.type === ERASURE_EVENT ? validate(erasureEventSchema, event).data : undefined
  if (erasure?.subject && !(await answerErasure(erasure.id, await eraseCustomer(erasure.id, erasure.subject)))) {
    throw temporarilyUnavailable('The answer did not reach the verifier. Send the event again.')
  }
  return new Response(null, { status: 204 })
}
