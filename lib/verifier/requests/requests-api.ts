import { z } from 'zod'
import { HttpError } from '@/lib/platform/http/http-error'
import { readJson } from '@/lib/platform/http/read-body'
import { verifierAddress } from '@/lib/platform/identifiers'
import { dcApiResponseSchema } from '@/lib/protocol/verifier-api/requests'
import { findOpenExchange } from '../exchange/exchange'
import { takeAnswer } from '../exchange/take-answer'
import { authenticate } from '../relying-parties/authenticate'
import { createRequest } from './create-request'
import { deleteRequest } from './delete-request'
import { findRequest, readRequest } from './read-request'

export async function postRequest(http: Request): Promise<Response> {
  const party = await authenticate(http)
  const created = await createRequest(party, await readJson(http, z.unknown()), new Date())
  return Response.json(created, {
    status: 201,
    headers: { location: `${verifierAddress()}/v1/requests/${created.id}` },
  })
}

export async function getRequest(http: Request, id: string): Promise<Response> {
  const party = await authenticate(http)
  const responseCode = new URL(http.url).searchParams.get('response_code') ?? undefined
  return Response.json(await readRequest(party.id, id, responseCode, new Date()))
}

export async function removeRequest(http: Request, id: string): Promise<Response> {
  await deleteRequest((await authenticate(http)).id, id, new Date())
  return new Response(null, { status: 204 })
}

/** Takes what the Digital Credentials API gave to the Relying Party's own page. */
export async function postResponse(http: Request, id: string): Promise<Response> {
  const party = await authenticate(http)
  const now = new Date()
  await findRequest(party.id, id, now)
  const { data } = await readJson(http, dcApiResponseSchema)

  const open = await findOpenExchange({ requestId: id, way: 'dc_api' }, now)
  if (!open || !(await takeAnswer(open, data, now))) {
    throw new HttpError(
      409,
      'request_closed',
      'The request has ended, or was made without dc_api_origin. Make a new one.',
    )
  }
  return Response.json(await readRequest(party.id, id, undefined, now))
}
