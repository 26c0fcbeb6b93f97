import { expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { FORMATS, fetchRequestObject, logOf, queryIn, setUpParties } from './harness'

const server = sharedServer()
const { bank, walletFor } = await setUpParties(server)
const ORIGIN = 'https://bank.example'

async function open(format = 'dc+sd-jwt') {
  const created = await bank.ask(queryIn(format), { dc_api_origin: ORIGIN })
  const handIn = (data) =>
    bank.call('POST', `requests/${created.id}/response`, { protocol: created.dc_api.protocol, data })
  return { ...created, handIn, ...walletFor(decodeJwt('request', created.dc_api.data.request).payload, format) }
}

test('the request is signed for the one origin, and names no address to post to', async () => {
  const { dc_api, request } = await open()
  expect(dc_api.protocol).toBe('openid4vp-v1-signed')
  expect(request).toMatchObject({
    response_mode: 'dc_api.jwt',
    expected_origins: [ORIGIN],
    client_id: expect.stringMatching(/^x509_hash:/),
  })
  expect(Object.keys(request).filter((name) => ['state', 'response_uri', 'redirect_uri'].includes(name))).toEqual([])
})

test.each(FORMATS)('an answer in %s is verified at once, and only once', async (format) => {
  const { data, handIn } = await open(format)
  const answer = await data()
  const { status, body } = await handIn(answer)
  expect([status, body.status, body.way]).toEqual([200, 'verified', 'dc_api'])
  expect(JSON.stringify(body.credentials.pid[0].claims)).toContain('Mustermann')
  expect(await handIn(answer)).toMatchObject({ status: 409, body: { code: 'request_closed' } })
})

test.each([
  ['dc+sd-jwt', 'a page on another origin', { origin: 'https://other.example' }, 'wrong_audience'],
  ['mso_mdoc', 'a page on another origin', { origin: 'https://other.example' }, 'invalid_key_binding'],
  ['dc+sd-jwt', 'a redirect flow', { origin: undefined }, 'wrong_audience'],
  ['mso_mdoc', 'a redirect flow', { origin: undefined, responseUri: ORIGIN }, 'invalid_key_binding'],
  ['dc+sd-jwt', 'another nonce', { nonce: 'other' }, 'wrong_nonce'],
  ['mso_mdoc', 'another nonce', { nonce: 'other' }, 'invalid_key_binding'],
])('an answer in %s made for %s fails', async (format, _, binding, code) => {
  const { data, handIn } = await open(format)
  expect((await handIn(await data({ binding }))).body).toMatchObject({ status: 'failed', error: { code } })
})

test('an answer moved to another request is refused and logged there, and still counts for its own', async () => {
  const [own, other] = [await open(), await open()]
  const answer = await own.data()
  expect(await other.handIn(answer)).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining('decrypted') },
  })
  expect((await logOf(server, other.id)).steps.at(-1)).toMatchObject({ step: 'response_refused', way: 'dc_api' })
  expect([(await own.handIn(answer)).body.status, (await bank.read(other.id)).status]).toEqual(['verified', 'pending'])
})

test("a wallet's refusal declines the request, and closes its link too", async () => {
  const created = await open()
  const link = walletFor((await fetchRequestObject(created)).payload)
  expect((await created.handIn({ error: 'access_denied' })).body.status).toBe('declined')
  expect((await link.answer()).status).toBe(400)
})

test('a request made without an origin takes no answer this way', async () => {
  const { id } = await bank.ask(queryIn('dc+sd-jwt'))
  expect((await bank.call('POST', `requests/${id}/response`, { data: { error: 'access_denied' } })).status).toBe(409)
  expect((await bank.read(id)).status).toBe('pending')
})
