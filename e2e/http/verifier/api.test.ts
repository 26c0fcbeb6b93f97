import { randomUUID } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { addRelyingParty, mdocQuery, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { scratchFile } from '@/e2e/support/test-issuer'
import { endRequest, fetchRequestObject } from './harness'

const server = sharedServer()
const requests = `${server.url}/verifier/v1/requests`
const dcql_query = sdJwtQuery(['family_name'])
const [pid] = dcql_query.credentials
const allowed = scratchFile(server, JSON.stringify(sdJwtQuery(['family_name'], ['address'])))
const [bank, narrow] = await Promise.all([addRelyingParty(server), addRelyingParty(server, '--allow', allowed)])

const withPid = (change) => ({ dcql_query: { credentials: [{ ...pid, ...change }] } })

const postRaw = (body, type = 'application/json') =>
  fetch(requests, { method: 'POST', headers: { authorization: `Bearer ${bank.api_key}`, 'content-type': type }, body })

async function expectProblem(answer, status, code, detail = '') {
  const response = await answer
  const problem = await response.json()
  expect(problem).toMatchObject({ type: 'about:blank', status, code, detail: expect.stringContaining(detail) })
  expect([response.status, response.headers.get('content-type')]).toEqual([status, 'application/problem+json'])
  return problem
}

test('a new request has its links, ends in ten minutes and is pending', async () => {
  const response = await bank.post({ dcql_query })
  const { id, request_url, wallet_url, expires_at } = await response.json()

  expect([response.status, response.headers.get('location')]).toEqual([201, `${requests}/${id}`])
  expect(request_url).toMatch(/^openid4vp:\/\/\?client_id=x509_hash%3A[\w-]{43}&request_uri=http/)
  expect(wallet_url).toBe(`${server.url}/wallet#link=${encodeURIComponent(request_url)}`)
  expect(Math.round((Date.parse(expires_at) - Date.now()) / 60_000)).toBe(10)
  expect(await bank.read(id)).toEqual({ id, status: 'pending' })
})

test('the link does not give away the id by which the result is read', async () => {
  const created = await bank.ask(dcql_query)
  expect(created.request_url + JSON.stringify(await fetchRequestObject(created))).not.toContain(created.id)
})

test('a result is neither cached nor readable by other sites', async () => {
  const { headers } = await bank.get((await bank.ask(dcql_query)).id)
  expect([headers.get('cache-control'), headers.get('access-control-allow-origin')]).toEqual(['no-store', null])
})

describe.each([
  ['creating', 'POST', requests],
  ['reading', 'GET', `${requests}/${randomUUID()}`],
])('%s a request', (_, method, url) => {
  test.each([
    ['no key', {}, 'Send your API key'],
    ['another scheme', { authorization: `Basic ${bank.api_key}` }, 'Send your API key'],
    ['an unknown key', { authorization: 'Bearer tsk_unknown' }, 'not known'],
  ])('with %s is unauthorized', async (_, headers, detail) => {
    const response = await fetch(url, { method, headers })
    expect(response.headers.get('www-authenticate')).toBe('Bearer')
    await expectProblem(response, 401, 'unauthorized', detail)
  })
})

test.each([
  ['no query', {}, 'dcql_query:'],
  ['no credentials', { dcql_query: { credentials: [] } }, 'dcql_query.credentials:'],
  ['an id with a space', withPid({ id: 'my pid' }), 'dcql_query.credentials.0.id:'],
  ['no type', withPid({ meta: {} }), 'dcql_query.credentials.0.meta.vct_values:'],
  ['a path that is text', withPid({ claims: [{ path: 'name' }] }), 'dcql_query.credentials.0.claims.0.path:'],
  ['an unknown format', withPid({ format: 'jwt_vc_json' }), 'dcql_query.credentials.0.format:'],
  ['a misspelt member', { dcql_query, redirectUri: 'https://bank.example/' }, 'redirectUri'],
  ['an unknown intended use', { dcql_query, intended_use: 'other' }, 'intended_use:'],
])('a body with %s is refused, naming the field', (_, body, field) =>
  expectProblem(bank.post(body), 400, 'invalid_request', field),
)

test.each([
  'https://other.example/return',
  'https://bank.example.other.example/',
  'https://bank.example@other.example/',
  'https://bank.example:8443/',
  'http://bank.example/',
  'blob:https://bank.example/1',
  'javascript:alert(1)',
  '/return',
  '',
])('the redirect_uri "%s" is not on the registered origin', (redirect_uri) =>
  expectProblem(bank.post({ dcql_query, redirect_uri }), 400, 'invalid_request', 'redirect_uri: must be a URL on'),
)

test.each([
  ['empty', '', 400, 'not JSON'],
  ['cut short', '{"dcql_query":', 400, 'not JSON'],
  ['null', 'null', 400, 'expected object'],
  ['not UTF-8', Uint8Array.of(0x22, 0xff, 0x22), 400, 'not UTF-8'],
  ['deeply nested', '['.repeat(50_000) + ']'.repeat(50_000), 400, 'expected object'],
  ['too large', JSON.stringify('x'.repeat(530_000)), 413, 'larger than'],
])('a body that is %s is refused', (_, body, status, detail) =>
  expectProblem(postRaw(body), status, 'invalid_request', detail),
)

test('a form is refused', () =>
  expectProblem(postRaw('a=b', 'application/x-www-form-urlencoded'), 400, 'invalid_request', 'application/json'))

test('unknown members of meta are dropped, however deep they are', async () => {
  const deep = '['.repeat(50_000) + ']'.repeat(50_000)
  const response = await postRaw(JSON.stringify({ dcql_query }).replace('"meta":{', `"meta":{"deep":${deep},`))
  expect(response.status).toBe(201)
  expect((await fetchRequestObject(await response.json())).payload.dcql_query).toEqual(dcql_query)
})

test('text that a database cannot hold is taken as it is', async () => {
  const body = withPid({ claims: [{ path: ['a\u0000b', '\ud800'] }] })
  const created = await (await bank.post(body)).json()
  expect((await fetchRequestObject(created)).payload.dcql_query).toEqual(body.dcql_query)
})

test.each([randomUUID(), 'nonsense', '%00', "'%20OR%201=1"])('the id %s is not found', (id) =>
  expectProblem(bank.get(id), 404, 'not_found'),
)

test("one Relying Party cannot read another's request", async () => {
  await expectProblem(narrow.get((await bank.ask(dcql_query)).id), 404, 'not_found')
})

test('an unanswered request is expired, and gone 15 minutes later', async () => {
  const { id } = await bank.ask(dcql_query)
  await endRequest(server, id, 14)
  expect(await bank.read(id)).toEqual({ id, status: 'expired' })
  await endRequest(server, id, 16)
  await expectProblem(bank.get(id), 404, 'not_found')
})

describe('a Relying Party that registered some claims', () => {
  test('may ask for them and for their parts', async () => {
    const response = await narrow.post({ dcql_query: sdJwtQuery(['family_name'], ['address', 'locality']) })
    expect(response.status).toBe(201)
  })

  test.each([
    ['another claim', { dcql_query: sdJwtQuery(['family_name'], ['birthdate']) }, [['birthdate']]],
    ['the other format', { dcql_query: mdocQuery('family_name') }, [['eu.europa.ec.eudi.pid.1', 'family_name']]],
    ['another type', withPid({ meta: { vct_values: ['urn:other'] }, claims: undefined }), []],
    [
      'another type, with its own as a doctype',
      withPid({ meta: { vct_values: ['urn:other'], doctype_value: 'urn:eudi:pid:1' } }),
      [['family_name']],
    ],
  ])('may not ask for %s', async (_, body, claims) => {
    expect((await expectProblem(narrow.post(body), 403, 'claims_not_registered')).claims).toEqual(claims)
  })
})
