import { seeOther } from '@/lib/platform/http/endpoint'
import { readForm } from '@/lib/platform/http/read-body'
import { choiceSchema, newRef, saveSession } from './browser-session'
import { ACCEPTED_STATES, queryFor, shopAddress } from './checks'
import { createRequest } from './verifier-client'

export async function startCheck(http: Request): Promise<Response> {
  const choice = await readForm(http, choiceSchema)
  const ref = newRef()
  const created = await createRequest({
    dcql_query: queryFor(choice.check, choice.format),
    intended_use: choice.check,
    accept_states: ACCEPTED_STATES[choice.check],
    redirect_uri: choice.device === 'same' ? `${shopAddress()}/return?ref=${ref}` : undefined,
  })
  if (!created) return seeOther(`${shopAddress()}/check?problem=unavailable`)

  await saveSession({
    ...choice,
    ref,
    requestId: created.id,
    requestUrl: created.request_url,
    walletUrl: created.wallet_url,
  })
  return seeOther(choice.device === 'same' ? created.wallet_url : `${shopAddress()}/check?ref=${ref}`)
}
