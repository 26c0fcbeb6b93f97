import { fromBase64 } from '@/lib/formats/bytes'
import { RELAYED_REQUEST_HEADERS, relay } from '@/lib/protocol/wallet-backend/relay-call'
import { callAsDevice } from '../provider/call-provider'
import type { Wallet } from '../wallet'

const WITHOUT_BODY = [204, 205, 304]

/** As `fetch` would, but made by the provider. A target that gives no answer is a network error here too. */
export async function callRelay(wallet: Wallet, url: string, init: RequestInit): Promise<Response> {
  // The platform's own reading of the body, and of the content type that goes with it.
  const request = new Request(url, { method: init.method, headers: init.headers, body: init.body })
  const headers = RELAYED_REQUEST_HEADERS.map((name) => [name, request.headers.get(name) ?? undefined])
  const answer = await callAsDevice(wallet, relay, {
    url,
    method: request.method === 'POST' ? 'POST' : 'GET',
    headers: Object.fromEntries(headers),
    body: init.body ? await request.text() : undefined,
    redirect: (init.redirect ?? 'follow') === 'follow' ? 'follow' : 'error',
  })
  if ('failure' in answer) throw new TypeError(answer.failure)
  return new Response(WITHOUT_BODY.includes(answer.status) ? null : fromBase64(answer.body), answer)
}
