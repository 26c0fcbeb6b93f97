import { z } from 'zod'
import { transaction } from '@/lib/platform/database/client'
import { readJson, readText } from '@/lib/platform/http/read-body'
import { createOffer } from '../offers/create-offer'
import { offerRequestSchema } from '../offers/offer-request'
import { answerOnce } from './answer-once'
import { applyEvent, eventSchema } from './apply-event'
import { authenticateSource } from './source'
import { supplyClaims } from './supply-claims'

/** The body as it came, by which a repeat is recognised, and as it parses. */
async function readTwice<T>(http: Request, schema: z.ZodType<T>): Promise<[string, T]> {
  const text = await readText(http)
  return [text, await readJson(new Request(http.url, { method: 'POST', headers: http.headers, body: text }), schema)]
}

export async function postOffer(http: Request): Promise<Response> {
  const source = await authenticateSource(http)
  const [text, request] = await readTwice(http, offerRequestSchema)
  return Response.json(await answerOnce(http, source, text, (tx) => createOffer(tx, source, request, new Date())), {
    status: 201,
  })
}

export async function postEvent(http: Request): Promise<Response> {
  const source = await authenticateSource(http)
  const [text, event] = await readTwice(http, eventSchema)
  return Response.json(await answerOnce(http, source, text, (tx) => applyEvent(tx, source, event, new Date())))
}

export const suppliedClaimsSchema = z.strictObject({ claims: z.unknown() })

export async function putClaims(http: Request, id: string): Promise<Response> {
  const source = await authenticateSource(http)
  const { claims } = await readJson(http, suppliedClaimsSchema)
  return Response.json(await transaction('issuer', (tx) => supplyClaims(tx, source, id, claims, new Date())))
}
