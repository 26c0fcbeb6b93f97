import type { IncomingHttpHeaders } from 'node:http'
import { callOutRaw } from '@/lib/platform/http/call-out'
import {
  RELAYED_RESPONSE_HEADERS,
  type RelayRequest,
  type RelayResponse,
} from '@/lib/protocol/wallet-backend/relay-call'

export type Bounds = { maxBytes: number; seconds: number }

const MAX_REDIRECTS = 3
const REDIRECTS = [301, 302, 303, 307, 308]

/** Such a request proves nothing and changes nothing, so it may go to another address, or in the clear. */
const isAnonymousRead = ({ method, headers }: RelayRequest): boolean =>
  method === 'GET' && Object.keys(headers).every((name) => name.startsWith('accept'))

const passedOn = (headers: IncomingHttpHeaders): Record<string, string> =>
  Object.fromEntries(RELAYED_RESPONSE_HEADERS.flatMap((name) => (headers[name] ? [[name, String(headers[name])]] : [])))

/** Every hop is a call of its own, and so is checked for private addresses like the first. */
export async function forward(request: RelayRequest, { maxBytes, seconds }: Bounds): Promise<RelayResponse> {
  const deadline = Date.now() + seconds * 1000
  const { method, headers, body } = request
  let { url } = request
  const allowPlainHttp = isAnonymousRead(request)

  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const timeoutSeconds = (deadline - Date.now()) / 1000
    const answer = await callOutRaw(url, { method, headers, body, maxBytes, timeoutSeconds, allowPlainHttp })
    if ('failure' in answer) return answer

    const { status } = answer
    if (status < 200 || status > 599) return { failure: `The answer has the status ${status}.` }
    if (!REDIRECTS.includes(status))
      return { status, headers: passedOn(answer.headers), body: Buffer.from(answer.bytes).toString('base64') }

    const { location } = answer.headers
    if (request.redirect !== 'follow') return { failure: 'The answer is a redirect, which this call does not allow.' }
    if (!isAnonymousRead(request)) return { failure: 'A request with a body or a proof is not redirected.' }
    if (!location || !URL.canParse(location, url)) return { failure: 'The redirect names no address.' }
    const next = new URL(location, url)
    if (new URL(url).protocol === 'https:' && next.protocol === 'http:') {
      return { failure: 'The redirect leads from https to http.' }
    }
    url = next.href
  }
  return { failure: `There are more than ${MAX_REDIRECTS} redirects.` }
}
