import { signUp } from './portal-client'

export const AGE_CHECK = { id: 'age_check', purpose: 'Check your age', ticked: { pid: ['age_over_18'] } }

export const IDENTIFICATION = {
  id: 'identification',
  purpose: 'Open your account',
  ticked: { pid: ['given_name', 'family_name', 'birthdate'] },
}

/** What the registration form sends. The domains follow `url` and `redirectUris` unless they are given. */
export function application({ url = 'https://wines.example/', ...changes } = {}) {
  const { redirectUris = [new URL('/return', url).href] } = changes
  return {
    legalName: 'Test Wines Ltd',
    name: 'Test Wines',
    url,
    domains: [...new Set([url, ...redirectUris].map((uri) => URL.parse(uri)?.hostname).filter(Boolean))],
    redirectUris,
    privacyPolicy: 'https://wines.example/privacy',
    supportUris: ['mailto:help@wines.example'],
    supervisoryAuthority: { name: 'Test Authority', country: 'DE', uri: 'https://authority.example/' },
    intendedUses: [AGE_CHECK, IDENTIFICATION],
    ...changes,
  }
}

/** Calls the API with one key, as `addRelyingParty` does. */
export function apiClient(server, apiKey) {
  const headers = { authorization: `Bearer ${apiKey}`, 'content-type': 'application/json' }
  const requests = `${server.url}/verifier/v1/requests`
  const post = (body) => fetch(requests, { method: 'POST', headers, body: JSON.stringify(body) })
  const get = (id, code) => fetch(`${requests}/${id}${code === undefined ? '' : `?response_code=${code}`}`, { headers })
  return {
    post,
    get,
    ask: async (dcql_query, more = {}) => (await post({ dcql_query, ...more })).json(),
    read: async (id, code) => (await get(id, code)).json(),
  }
}

/** Registers a Relying Party for a signed-in account, with one key. `act` and `must` call an action on it. */
export async function registerParty(server, account, changes = {}) {
  const sent = application(changes)
  const { id } = await account.browser.must('register-party', { application: sent })
  // A slow run may have let the second factor go stale.
  const freshly = (call) => async (name, input) => {
    await server.sql(
      'UPDATE account_session SET factor_at = now() WHERE factor_at IS NOT NULL AND account_id = (SELECT id FROM account WHERE email = $1)',
      [account.email],
    )
    return call(name, { party: id, ...input })
  }
  const [act, must] = [freshly(account.browser.act), freshly(account.browser.must)]
  const { id: keyId, api_key } = await must('create-key', { key_name: 'First key' })
  const path = `/portal/developer/${id}`
  return {
    id,
    name: sent.name,
    application: sent,
    path,
    account,
    keyId,
    api_key,
    act,
    must,
    ...apiClient(server, api_key),
  }
}

/** The same from sign-up, on a demo server. */
export const newDeveloper = async (server, changes = {}) => registerParty(server, await signUp(server.url), changes)
