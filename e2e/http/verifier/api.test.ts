import { randomUUID } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { addRelyingParty, mdocQuery, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { scratchFile } from '@/e2e/support/test-issuer'
import { endRequest, fetchRequestObject, logOf } from './harness'

const server = sharedServer()
const requests = `${server.url}/verifier/v1/requests`
const dcql_query = sdJwtQuery(['family_name'])
const [pid] = dcql_query.credentials
const allowed = scratchFile(server, JSON.stringify(sdJwtQuery(['family_name'], ['address'])))
const [bank, narrow] = await Promise.all([addRelyingParty(server), addRelyingParty(server, '--allow', allowed)])

const payment = { type: 'urn:tessera:payment:1', credential_ids: ['pid'], payee: 'Bank', amount: '1', currency: 'EUR' }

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
  ['deleting', 'DELETE', `${requests}/${randomUUID()}`],
  ['answering', 'POST', `${requests}/${randomUUID()}/response`],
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
  ['an unknown preset', { preset: 'age' }, 'preset:'],
  ['a preset and a query', { dcql_query, preset: 'age_over_18' }, 'preset:'],
  ['a reference of two lines', { dcql_query, reference: 'a\nb' }, 'reference:'],
  ['a reference with a NUL', { dcql_query, reference: '\0' }, 'reference:'],
  ['too short a life', { dcql_query, expires_in: 5 }, 'expires_in:'],
  ['no way in', { dcql_query, ways: [] }, 'ways:'],
  ['a foreign origin', { dcql_query, dc_api_origin: 'https://other.example' }, 'dc_api_origin:'],
  [
    'an origin and a way back',
    { dcql_query, dc_api_origin: 'https://bank.example', redirect_uri: 'https://bank.example/' },
    'dc_api_origin:',
  ],
  [
    'authorities that cannot be checked',
    withPid({ trusted_authorities: [{ type: 'openid_federation', values: ['https://anchor.example'] }] }),
    'dcql_query.credentials.0.trusted_authorities:',
  ],
  ['a payment for the PID to sign', { dcql_query, transaction_data: [payment] }, 'transaction_data.0.credential_ids:'],
  [
    'an amount that is a number',
    { dcql_query, transaction_data: [{ ...payment, amount: 1 }] },
    'transaction_data.0.amount:',
  ],
])('a body with %s is refused, naming the field', async (_, body, field) => {
  const { errors } = await expectProblem(bank.post(body), 400, 'invalid_request', field)
  expect(errors[0].field).toBe(field.replace(':', ''))
})

test('a misspelt member is refused with the right spellings', () =>
  expectProblem(bank.post({ dcql_query, redirectUri: '' }), 400, 'invalid_request', 'redirect_uri, reference'))

test('a refused call is logged with its cause, and cannot be read as a request', async () => {
  const reference = randomUUID()
  await narrow.post({ dcql_query: sdJwtQuery(['birthdate']), reference })
  const [{ id }] = await server.sql('SELECT id FROM verifier_request WHERE reference = $1', [reference])
  const { status, steps } = await logOf(server, id)
  expect([status, steps]).toMatchObject([
    'refused',
    [{ step: 'refused', code: 'claims_not_registered', message: expect.stringContaining('birthdate') }],
  ])
  await expectProblem(narrow.get(id), 404, 'not_found')
})

test('a request lasts as long as it says, and carries its reference', async () => {
  const { id, expires_at } = await bank.ask(dcql_query, { expires_in: 120, reference: '<b>№ 7</b>' })
  expect(Math.round((Date.parse(expires_at) - Date.now()) / 60_000)).toBe(2)
  expect(await bank.read(id)).toEqual({ id, status: 'pending', reference: '<b>№ 7</b>' })
})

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
