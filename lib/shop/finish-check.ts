import { seeOther } from '@/lib/platform/http/endpoint'
import { accountFor } from './account-for'
import { loadSession, saveSession } from './browser-session'
import { shopAddress } from './checks'
import { signIn } from './customer-session'
import { outcomeOf } from './outcome'
import { deleteRequest, readRequest } from './verifier-client'

/** The code counts only together with the request id from this browser's cookie. */
export async function finishCheck(http: Request): Promise<Response> {
  const { searchParams } = new URL(http.url)
  const session = await loadSession(searchParams.get('ref'))
  const responseCode = searchParams.get('response_code')
  const showCheck = (query: string): Response => seeOther(`${shopAddress()}/check?${query}`)
  if (session?.outcome) return showCheck(`ref=${session.ref}`)

  const state = session && responseCode && (await readRequest(session.requestId, responseCode))
  if (!session || !state) return showCheck('problem=other_browser')

  const outcome = outcomeOf(session.check, state)
  const customerId = await accountFor(session, state, outcome)
  await saveSession({ ...session, outcome, customerId })
  if (customerId) await signIn(customerId, new Date())
  // The shop has what it needs, so the verifier need not keep it.
  await deleteRequest(session.requestId)
  return showCheck(`ref=${session.ref}`)
}
