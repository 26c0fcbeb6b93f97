import { requestObjectResponse } from '@/lib/platform/exchange/exchange'
import { exchangeClosed, findOpenExchange } from './exchange'

/** Any number of times while the request is open: some wallets fetch it again after consent. */
export async function serveRequestObject(exchangeId: string): Promise<Response> {
  const exchange = await findOpenExchange(exchangeId, new Date())
  if (!exchange) throw exchangeClosed(404)
  return requestObjectResponse(exchange)
}
