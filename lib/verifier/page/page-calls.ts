import { seeOther } from '@/lib/platform/http/endpoint'
import { readJson } from '@/lib/platform/http/read-body'
import type { Progress } from '@/lib/protocol/verifier-api/hosted-page'
import { dcApiResponseSchema } from '@/lib/protocol/verifier-api/requests'
import { hostedUrl } from '../addresses'
import { exchangeClosed, findOpenExchange } from '../exchange/exchange'
import { takeAnswer } from '../exchange/take-answer'
import { finishRequest, type Outcome } from '../requests/finish-request'
import { questions } from '../requests/question'
import { findHostedRequest, progressOf } from './hosted-request'

const CANCELLED: Outcome = {
  status: 'declined',
  result: { error: { code: 'cancelled', message: 'The person cancelled on the hosted page.' } },
}

const currentProgress = async (pageId: string, now: Date): Promise<Progress> =>
  progressOf(await findHostedRequest(pageId, now), now)

export const serveProgress = async (pageId: string): Promise<Response> =>
  Response.json(await currentProgress(pageId, new Date()))

/** Where it is too late to cancel, the page says what happened instead. */
export async function cancelFromPage(pageId: string): Promise<Response> {
  const now = new Date()
  const request = await findHostedRequest(pageId, now)
  const question = request && request.expiresAt > now && (await questions.open(request.sealedQuestion, request.id))
  const finished = question ? await finishRequest({ ...request, question }, undefined, CANCELLED, now) : undefined
  return seeOther(finished?.redirectUri ?? hostedUrl(encodeURIComponent(pageId)))
}

/** Takes what the Digital Credentials API gave to the hosted page. Only this caller learns the response code. */
export async function answerFromPage(http: Request, pageId: string): Promise<Response> {
  const now = new Date()
  const request = await findHostedRequest(pageId, now)
  const open = request && (await findOpenExchange({ requestId: request.id, way: 'browser' }, now))
  const taken = open && (await takeAnswer(open, (await readJson(http, dcApiResponseSchema)).data, now))
  if (!taken) throw exchangeClosed(409)
  return Response.json({ ...(await currentProgress(pageId, now)), redirect_uri: taken.redirectUri } satisfies Progress)
}
