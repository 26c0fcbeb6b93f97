import { decodeJwt } from 'jose'
import { registerParty } from '../../support/developer'
import { sdJwtQuery } from '../../support/relying-party'
import { actFreshly, newAccount } from '../portal/accounts'

export const AGE = sdJwtQuery(['age_equal_or_over', '18'])

export const newParty = async (server, changes, headers) =>
  registerParty(server, await newAccount(server, { headers }), changes)

/** Without the marks that React sets between pieces of text. */
export const pageOf = async ({ browser }, path) =>
  (await (await browser.request(path)).text()).replaceAll('<!-- -->', '')

/** What the overview tells the developer to publish for a domain. */
export async function proofValue(party, domain) {
  const page = await pageOf(party.account, party.path)
  return /tessera-verification=[\w-]+/.exec(page.slice(page.indexOf(`>_tessera.${domain}<`)))[0]
}

export const staffPage = (staff, { id }) => pageOf(staff, `/portal/staff/relying-parties/${id}`)

/** The fingerprint that the staff page sends with a decision, where it offers one. */
export const seenBy = async (staff, party) => /seen\\":\\"([\w-]+)/.exec(await staffPage(staff, party))?.[1] ?? ''

export const decide = async (server, staff, decision, party, input = {}) =>
  actFreshly(server, staff, `${decision}-party`, { id: party.id, seen: await seenBy(staff, party), ...input })

/** The status of a new request, or the code of its refusal. */
export async function outcomeOf(client, body = {}) {
  const response = await client.post({ dcql_query: AGE, ...body })
  return (await response.json()).code ?? response.status
}

/** The registration certificate that a wallet would be shown with a new request. */
export async function registrationShown(server, party) {
  const { request_url } = await party.ask(AGE)
  const { pathname } = new URL(new URL(request_url).searchParams.get('request_uri'))
  const { verifier_info } = decodeJwt(await (await fetch(server.url + pathname)).text())
  return decodeJwt(verifier_info[0].data)
}
