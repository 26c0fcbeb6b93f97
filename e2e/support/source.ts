import { randomUUID } from 'node:crypto'

export const LIBRARY_CARD = 'library_card_sd_jwt'
export const DRIVING_LICENCE = 'driving_licence_mdoc'

export const MEMBER = { member_name: 'Erika Mustermann', member_number: '4711' }

export const MEMBER_QUERY = {
  credentials: [
    {
      id: 'card',
      format: 'dc+sd-jwt',
      meta: { vct_values: ['urn:tessera:library-card:1'] },
      claims: [{ path: ['member_number'] }],
    },
  ],
}

/** Matches the specimen card `erika`. */
export const DRIVER = { family_name: 'Mustermann', given_name: 'Erika', birth_date: '1964-08-12' }

export const newSubject = () => `subject-${randomUUID()}`

/** Registers an Authentic Source with the command, and calls the API as it would. */
export async function addSource(server, ...options) {
  const { code, stdout, stderr } = await server.cli('source', 'add', '--name', 'Test Library', ...options)
  if (code !== 0) throw new Error(`source add failed: ${stderr}`)
  const source = JSON.parse(stdout)

  /** The answer's members, with the HTTP status as `status`. */
  async function call(method, path, body, headers = {}) {
    const response = await fetch(`${server.url}/issuer/v1/${path}`, {
      method,
      headers: { authorization: `Bearer ${source.api_key}`, 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    })
    return { ...(await response.json()), status: response.status }
  }

  async function must(method, path, body) {
    const { status, ...answer } = await call(method, path, body)
    if (status >= 400) throw new Error(`${path} failed: ${answer.code}: ${answer.detail}`)
    return answer
  }

  return {
    ...source,
    call,
    /** A library card for a new subject, unless the body says otherwise. The result names the subject too. */
    async offer({ subject = newSubject(), credential_configuration_id = LIBRARY_CARD, ...body } = {}) {
      const claims = credential_configuration_id === DRIVING_LICENCE ? DRIVER : MEMBER
      return { subject, ...(await must('POST', 'offers', { credential_configuration_id, subject, claims, ...body })) }
    },
    event: (body) => must('POST', 'events', body),
    supply: (id, claims) => must('PUT', `offers/${id}/claims`, { claims }),
  }
}
