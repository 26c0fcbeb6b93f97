import { CheckError } from '@/lib/formats/check-error'
import { parseAs } from '@/lib/formats/parse'
import { openWalletResponse, type WalletResponse } from '@/lib/platform/exchange/read-wallet-response'
import { verifyAnswer } from '@/lib/platform/exchange/verify-answer'
import { HttpError } from '@/lib/platform/http/http-error'
import type { VpToken } from '@/lib/protocol/presentation/verify-vp-token'
import { ceremonyIn } from '@/lib/protocol/pseudonym/ceremony'
import { ceremonyResponseSchema } from '@/lib/protocol/pseudonym/responses'
import { presetAttributes } from '@/lib/protocol/verifier-api/presets'
import { verifyPseudonym } from '../pseudonyms/verify-pseudonym'
import { finishRequest, type Outcome } from '../requests/finish-request'
import type { Result } from '../requests/result'
import { noteStep } from '../requests/steps'
import type { OpenExchange } from './exchange'

/** `failedCheck` says why a presentation was refused. */
export type Taken = { redirectUri: string | undefined; failedCheck: string | undefined }

/** Judges a wallet's answer and ends the request with it. Nothing if another answer came first. */
export async function takeAnswer(open: OpenExchange, given: unknown, now: Date): Promise<Taken | undefined> {
  const { way, exchange, request } = open
  const response = await openWalletResponse(given, exchange).catch(async (error) => {
    if (error instanceof HttpError) {
      await noteStep(request.id, { step: 'response_refused', way, code: error.code, message: error.message }, now)
    }
    throw error
  })
  const outcome = await judge(response, open, now)
  const finished = await finishRequest(request, way, outcome, now)
  return finished && { ...finished, failedCheck: 'vpToken' in response ? outcome.result.error?.message : undefined }
}

async function judge(response: WalletResponse, open: OpenExchange, now: Date): Promise<Outcome> {
  if ('error' in response) {
    const error = { code: response.error, message: `The wallet answered ${response.error}.` }
    // A wallet's words must not pass for the code of one of our checks.
    return response.error === 'access_denied'
      ? { status: 'declined', result: { error } }
      : { status: 'failed', result: { error: { ...error, code: 'wallet_error' } } }
  }

  try {
    return { status: 'verified', result: await verify(response.vpToken, open, now) }
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    return { status: 'failed', result: { error: { code: error.code, message: error.message } } }
  }
}

async function verify(vpToken: VpToken, { exchange, request }: OpenExchange, now: Date): Promise<Result> {
  const { accept, preset, pseudonym: asked, transactions } = request.question
  const { credentials, holderKeys } = await verifyAnswer(vpToken, exchange, { accept, now })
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
