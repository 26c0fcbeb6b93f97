export const sdJwtQuery = (...paths) => ({
  credentials: [
    {
      id: 'pid',
      format: 'dc+sd-jwt',
      meta: { vct_values: ['urn:eudi:pid:1'] },
      claims: paths.map((path) => ({ path })),
    },
  ],
})

export const PID_NAMESPACE = 'eu.europa.ec.eudi.pid.1'

export const mdocQuery = (...elements) => ({
  credentials: [
    {
      id: 'pid',
      format: 'mso_mdoc',
      meta: { doctype_value: PID_NAMESPACE },
      claims: elements.map((element) => ({ path: [PID_NAMESPACE, element] })),
    },
  ],
})

/** Registers a Relying Party with the command, and calls the API as it would. */
export async function addRelyingParty(server, ...options) {
  const { code, stdout, stderr } = await server.cli(
    'rp',
    'add',
    '--name',
    'Test Bank',
    '--url',
    'https://bank.example',
    ...options,
  )
  if (code !== 0) throw new Error(`rp add failed: ${stderr}`)
  const party = JSON.parse(stdout)
  const headers = { authorization: `Bearer ${party.api_key}`, 'content-type': 'application/json' }
  const requests = `${server.url}/verifier/v1/requests`

  const post = (body) => fetch(requests, { method: 'POST', headers, body: JSON.stringify(body) })
  const get = (id, code) => fetch(`${requests}/${id}${code === undefined ? '' : `?response_code=${code}`}`, { headers })
  /** Any call under /verifier/v1: its status, and its body if it has one. */
  async function call(method, path, body) {
    const response = await fetch(`${server.url}/verifier/v1/${path}`, { method, headers, body: JSON.stringify(body) })
    return { status: response.status, body: response.status === 204 ? undefined : await response.json() }
  }
  return {
    ...party,
    call,
    post,
    get,
    ask: async (dcql_query, more = {}) => (await post({ dcql_query, ...more })).json(),
    read: async (id, code) => (await get(id, code)).json(),
  }
}
