import { CheckError } from '@/lib/formats/check-error'
import { parseAs } from '@/lib/formats/parse'
import { openSubmission, openWalletResponse, type WalletResponse } from '@/lib/platform/exchange/read-wallet-response'
import { verifyAnswer } from '@/lib/platform/exchange/verify-answer'
import { HttpError } from '@/lib/platform/http/http-error'
import type { VpToken } from '@/lib/protocol/presentation/verify-vp-token'
import { readSubmission, type Submitted } from '@/lib/protocol/presentation-exchange/read-submission'
import { ceremonyIn } from '@/lib/protocol/pseudonym/ceremony'
import { ceremonyResponseSchema } from '@/lib/protocol/pseudonym/responses'
import { presetAttributes } from '@/lib/protocol/verifier-api/presets'
import { verifyPseudonym } from '../pseudonyms/verify-pseudonym'
import { finishRequest, type Outcome } from '../requests/finish-request'
import type { Result } from '../requests/result'
import { noteStep } from '../requests/steps'
import type { OpenExchange } from './exchange'

type Answer = { vpToken: VpToken } | { submitted: Submitted }

/** `failedCheck` says why a presentation was refused. */
export type Taken = { redirectUri: string | undefined; failedCheck: string | undefined }

/** Judges a wallet's answer and ends the request with it. Nothing if another answer came first. */
export async function takeAnswer(open: OpenExchange, given: unknown, now: Date): Promise<Taken | undefined> {
  const { way, exchange, request } = open
  const opening: Promise<WalletResponse | Answer> = exchange.correspondence
    ? openSubmission(given, exchange)
    : openWalletResponse(given, exchange)
  const response = await opening.catch(async (error) => {
    if (error instanceof HttpError) {
      await noteStep(request.id, { step: 'response_refused', way, code: error.code, message: error.message }, now)
    }
    throw error
  })
  const outcome = await judge(response, open, now)
  const finished = await finishRequest(request, way, outcome, now)
  return finished && { ...finished, failedCheck: 'error' in response ? undefined : outcome.result.error?.message }
}

async function judge(response: WalletResponse | Answer, open: OpenExchange, now: Date): Promise<Outcome> {
  if ('error' in response) {
    const error = { code: response.error, message: `The wallet answered ${response.error}.` }
    // A wallet's words must not pass for the code of one of our checks.
    return response.error === 'access_denied'
      ? { status: 'declined', result: { error } }
      : { status: 'failed', result: { error: { ...error, code: 'wallet_error' } } }
  }

  try {
    return { status: 'verified', result: await verify(response, open, now) }
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    return { status: 'failed', result: { error: { code: error.code, message: error.message } } }
  }
}

function byQuery(
  answer: Answer,
  { correspondence, nonce }: OpenExchange['exchange'],
): ReturnType<typeof readSubmission> {
  if ('vpToken' in answer) return { vpToken: answer.vpToken }
  if (!correspondence) throw new CheckError('malformed', 'The request has no presentation_definition.')
  return readSubmission(answer.submitted, { ...correspondence, nonce })
}

async function verify(answer: Answer, { exchange, request }: OpenExchange, now: Date): Promise<Result> {
  const { accept, preset, pseudonym: asked, transactions } = request.question
  const { vpToken, mdocGeneratedNonce } = byQuery(answer, exchange)
  const { credentials, holderKeys } = await verifyAnswer(vpToken, exchange, { accept, now, mdocGeneratedNonce })
  const [pid] = Object.values(credentials).flat()
  const result = {
    attributes: preset && pid && presetAttributes(preset, pid),
    credentials,
    transaction_data: transactions,
  }

  const ceremony = ceremonyIn(exchange.query)
  if (!ceremony) return result
  const response = parseAs('pseudonym', ceremonyResponseSchema, vpToken[ceremony.queryId]?.[0])
  const expected = { partyId: request.partyId, asked: asked ?? ceremony, ceremony, exchange, holderKeys, now }
  return { ...result, ...(await verifyPseudonym(response, expected)) }
}
