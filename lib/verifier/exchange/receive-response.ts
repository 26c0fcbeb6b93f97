import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { readWalletResponse, type WalletResponse } from '@/lib/platform/exchange/read-wallet-response'
import { verifyAnswer } from '@/lib/platform/exchange/verify-answer'
import { HttpError } from '@/lib/platform/http/http-error'
import { withParameters } from '@/lib/protocol/urls'
import { type Result, results } from '../requests/result'
import { type Exchange, exchangeClosed, findOpenExchange } from './exchange'

/** A browser has at least this long to bring the response code back. */
const REDEEM_WITHIN = 2 * MINUTE

type Outcome = { status: 'verified' | 'declined' | 'failed'; result: Result }

export async function receiveResponse(http: Request, exchangeId: string): Promise<Response> {
  const now = new Date()
  const exchange = await findOpenExchange(exchangeId, now)
  if (!exchange) throw exchangeClosed(400)

  const response = await readWalletResponse(http, exchange)
  const { status, result } = await judge(response, exchange, now)

  const { requestId, redirectUri } = exchange
  const responseCode = redirectUri && randomToken()
  const { count } = await database('verifier').verifierRequest.updateMany({
    where: { id: requestId, status: 'pending' },
    data: {
      status: status === 'verified' && responseCode ? 'answered' : status,
      sealedExchange: null,
      sealedResult: await results.seal(result, requestId),
      responseCodeDigest: responseCode && sha256Base64Url(responseCode),
      expiresAt: new Date(Math.max(exchange.expiresAt.getTime(), addSeconds(now, REDEEM_WITHIN).getTime())),
    },
  })
  if (count === 0) throw exchangeClosed(400)

  const wayBack = { redirect_uri: redirectUri && withParameters(redirectUri, { response_code: responseCode }) }
  if ('vpToken' in response && result.error)
    throw new HttpError(400, 'invalid_request', result.error.message, { members: wayBack })
  return Response.json(wayBack)
}

async function judge(response: WalletResponse, exchange: Exchange, now: Date): Promise<Outcome> {
  if ('error' in response) {
    const error = { code: response.error, message: `The wallet answered ${response.error}.` }
    // A wallet's words must not pass for the code of one of our checks.
    return response.error === 'access_denied'
      ? { status: 'declined', result: { error } }
      : { status: 'failed', result: { error: { ...error, code: 'wallet_error' } } }
  }

  try {
    const credentials = await verifyAnswer(response.vpToken, exchange, { accept: exchange.accept, now })
    return { status: 'verified', result: { credentials } }
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    return { status: 'failed', result: { error: { code: error.code, message: error.message } } }
  }
}
