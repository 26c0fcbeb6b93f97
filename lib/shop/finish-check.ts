import { seeOther } from '@/lib/platform/http/endpoint'
import { loadSession } from './browser-session'
import { shopAddress } from './checks'
import { readRequest } from './verifier-client'

/** The code counts only together with the request id from this browser's cookie. */
export async function finishCheck(http: Request): Promise<Response> {
  const { searchParams } = new URL(http.url)
  const session = await loadSession(searchParams.get('ref'))
  const responseCode = searchParams.get('response_code')
  const redeemed = session && responseCode && (await readRequest(session.requestId, responseCode))
  return seeOther(`${shopAddress()}/check?${redeemed ? `ref=${session.ref}` : 'problem=other_browser'}`)
}
