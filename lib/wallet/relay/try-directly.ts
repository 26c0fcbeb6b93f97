import { isSafeUrl } from '@/lib/protocol/urls'
import type { Environment } from '../wallet'

/** `mayHaveArrived`: a browser sends a plain form without asking the server first, and then hides only the answer. */
export type Blocked = { error: TypeError; mayHaveArrived: boolean }

const isPlainForm = ({ body, headers }: RequestInit): boolean =>
  body instanceof URLSearchParams && [...new Headers(headers).keys()].every((name) => name.startsWith('accept'))

/** A server that allows the call but does not expose its nonce would be asked again and again. */
async function hidesItsNonce(response: Response): Promise<boolean> {
  if (![400, 401].includes(response.status) || response.headers.has('dpop-nonce')) return false
  const { value } = (await response.clone().body?.getReader().read()) ?? {}
  return new TextDecoder().decode(value).includes('use_dpop_nonce')
}

/** A browser reports a call that CORS forbids just as it does a server that is down. */
export async function tryDirectly(env: Environment, url: string, init: RequestInit): Promise<Response | Blocked> {
  const blocked = (reason: string): Blocked => ({ error: new TypeError(reason), mayHaveArrived: false })
  if (!isSafeUrl(url, env.settings.allowLoopbackHttp)) return blocked('A browser does not call plain http.')
  try {
    const response = await env.fetch(url, init)
    return (await hidesItsNonce(response)) ? blocked('The server does not expose its DPoP-Nonce.') : response
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
    return { error, mayHaveArrived: isPlainForm(init) }
  }
}
