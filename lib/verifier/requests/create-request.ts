import { randomUUID } from 'node:crypto'
import { randomToken } from '@/lib/formats/bytes'
import { addSeconds } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { validate } from '@/lib/platform/http/read-body'
import { walletLink } from '@/lib/platform/identifiers'
import {
  type CreatedRequest,
  type NewRequest,
  newRequestSchema,
  REQUEST_LIFETIME,
} from '@/lib/protocol/verifier-api/requests'
import { hostedUrl } from '../addresses'
import { dcApiRequestOf, exchangeRows, linkOf, openWay } from '../exchange/open-way'
import { requireApproved } from '../relying-parties/authenticate'
import type { RelyingParty } from '../relying-parties/relying-party'
import { askedText } from './asked'
import { checkRequest } from './check-request'
import { type Question, questions } from './question'
import { keptFrom } from './retention'
import { stepText } from './steps'

/** A refusal is logged too, so that a developer finds it beside the requests that were made. */
export async function createRequest(party: RelyingParty, body: unknown, now: Date): Promise<CreatedRequest> {
  requireApproved(party)
  let request: NewRequest | undefined
  try {
    request = validate(newRequestSchema, body)
    return await storeRequest(party, request, await checkRequest(party, request, now), now)
  } catch (error) {
    if (error instanceof HttpError) await logRefusal(party, request, error, now)
    throw error
  }
}

export async function storeRequest(
  party: RelyingParty,
  request: NewRequest,
  question: Question,
  now: Date,
): Promise<CreatedRequest> {
  const id = randomUUID()
  const pageId = randomToken(16)
  const expiresAt = addSeconds(now, request.expires_in ?? REQUEST_LIFETIME)

  const open = { id, party, question, expiresAt }
  const origin = request.dc_api_origin
  const link = await openWay(open, { way: 'link' }, now)
  const dcApi = origin === undefined ? undefined : await openWay(open, { way: 'dc_api', origin }, now)

  await database('verifier').$executeRaw`
    WITH request AS (
      INSERT INTO verifier_request
        (id, relying_party_id, page_id, status, reference, asked, steps, sealed_question, created_at, expires_at, kept_until)
      VALUES (
        ${id}::uuid, ${party.id}::uuid, ${pageId}, 'pending', ${request.reference ?? null}, ${askedText(question)},
        ARRAY[${stepText({ step: 'created' }, now)}::text], ${await questions.seal(question, id)},
        ${now.toISOString()}::timestamptz, ${expiresAt.toISOString()}::timestamptz,
        ${keptFrom(expiresAt).toISOString()}::timestamptz
      )
    )
    INSERT INTO verifier_exchange (id, request_id, way, sealed_exchange)
    SELECT id, ${id}::uuid, way, sealed FROM ${await exchangeRows(dcApi ? [link, dcApi] : [link])}`

  const requestUrl = linkOf(link, question)
  return {
    id,
    hosted_url: hostedUrl(pageId),
    request_url: requestUrl,
    wallet_url: walletLink(requestUrl),
    dc_api: dcApi && dcApiRequestOf(dcApi),
    expires_at: expiresAt.toISOString(),
  }
}

async function logRefusal(
  party: RelyingParty,
  request: NewRequest | undefined,
  { code, message }: HttpError,
  now: Date,
): Promise<void> {
  await database('verifier').verifierRequest.createMany({
    data: {
      id: randomUUID(),
      relyingPartyId: party.id,
      status: 'refused',
      reference: request?.reference,
      asked: askedText({
        preset: request?.preset,
        profile: request?.profile,
        query: request?.dcql_query,
        redirectUri: request?.redirect_uri,
      }),
      steps: [stepText({ step: 'refused', code, message }, now)],
      settled: true,
      createdAt: now,
      expiresAt: now,
    },
  })
}
