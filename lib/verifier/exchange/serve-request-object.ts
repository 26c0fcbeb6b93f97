import { REQUEST_OBJECT } from '@/lib/protocol/openid4vp/request-object'
import { exchangeClosed, findOpenExchange } from './exchange'

/** Any number of times while the request is open: some wallets fetch it again after consent. */
export async function serveRequestObject(exchangeId: string): Promise<Response> {
  const exchange = await findOpenExchange(exchangeId, new Date())
  if (!exchange) throw exchangeClosed(404)
  return new Response(exchange.requestObject, { headers: { 'content-type': `application/${REQUEST_OBJECT}` } })
}
