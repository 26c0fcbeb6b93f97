import { expect, test } from 'vitest'
import { form, locationOf, send } from '../../support/foreign/http'
import { randomText } from '../../support/foreign/jwt'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { REDIRECT_URI } from '../../support/foreign-wallet'
import { authorizationId, expireAuthorization } from './database'
import { expectSuccess } from './refusals'

const { server, issuer, withRequest } = setUpIssuer()

const CLOSED = `${issuer}/authorize`
const parameters = (url) => Object.fromEntries(url.searchParams)
const pageText = async (url) => (await send('GET', String(url))).text
const hasForm = async (url) => (await pageText(url)).includes('name="pin"')
const cancel = async (wallet) => locationOf(await send('POST', wallet.page('cancel')))
const wrongPin = (wallet) => wallet.identify('minor', '000000')

test('the page is a plain form that sends the wallet a code, its state and the issuer', async () => {
  const wallet = await withRequest()
  const page = await pageText(wallet.page('authorize'))
  expect(page).toMatch(/<input[^>]*name="card"[^>]*value="erika"/)
  const action = /<form[^>]* action="([^"]+)"/.exec(page)[1].replaceAll('&amp;', '&')

  const answer = await send('POST', action, {}, form({ card: 'erika', pin: '123456' }))
  const target = locationOf(answer)
  expect([answer.status, target.origin + target.pathname]).toEqual([303, REDIRECT_URI])
  expect(parameters(target)).toEqual({ code: expect.stringMatching(/^[\w-]{43}$/), state: wallet.state, iss: issuer })
})

test('loading the page again uses nothing up', async () => {
  const wallet = await withRequest()
  expect([await hasForm(wallet.page('authorize')), await hasForm(wallet.page('authorize'))]).toEqual([true, true])
  expect(parameters(await wallet.identify())).toHaveProperty('code')
})

test('parameters in the address do not override the pushed ones', async () => {
  const wallet = await withRequest()
  const address = wallet.page('identify', { redirect_uri: 'https://other.example/', state: 'other' })
  const target = locationOf(await send('POST', address, {}, form({ card: 'minor', pin: '123456' })))
  expect([target.host, parameters(target).state]).toEqual(['wallet.example', wallet.state])
})

test('a wrong PIN leads back to the form, with the card still chosen and the tries left', async () => {
  const page = await pageText(await wrongPin(await withRequest()))
  expect(page).toContain('2 tries left')
  expect(page).toMatch(/<input[^>]*checked=""[^>]*value="minor"/)
})

test('the right PIN works at the third try', async () => {
  const wallet = await withRequest()
  await wrongPin(wallet)
  await wrongPin(wallet)
  await wallet.identify()
  expectSuccess(await wallet.redeem())
})

test('the third wrong PIN denies the request for good', async () => {
  const wallet = await withRequest()
  await wrongPin(wallet)
  await wrongPin(wallet)
  expect(parameters(await wrongPin(wallet))).toEqual({
    error: 'access_denied',
    error_description: expect.stringContaining('wrong too often'),
    state: wallet.state,
    iss: issuer,
  })
  expect((await wallet.identify()).href).toBe(CLOSED)
})

test('twenty wrong PINs at once cost exactly three tries', async () => {
  const wallet = await withRequest()
  const targets = await Promise.all(Array.from({ length: 20 }, () => wrongPin(wallet)))
  expect(targets.flatMap((target) => parameters(target).error ?? []).sort()).toEqual([
    'access_denied',
    'wrong_pin',
    'wrong_pin',
  ])
  expect((await wallet.identify()).href).toBe(CLOSED)
})

test('an unknown card is named as such and costs no try', async () => {
  const wallet = await withRequest()
  expect(parameters(await wallet.identify('nobody')).error).toBe('unknown_card')
  expect(await pageText(await wrongPin(wallet))).toContain('2 tries left')
})

test('cancelling denies the request for good', async () => {
  const wallet = await withRequest()
  expect(parameters(await cancel(wallet))).toEqual({
    error: 'access_denied',
    error_description: expect.stringContaining('cancelled'),
    state: wallet.state,
    iss: issuer,
  })
  expect((await wallet.identify()).href).toBe(CLOSED)
})

test('cancelling after the identification leaves the code good', async () => {
  const wallet = await withRequest()
  await wallet.identify()
  expect((await cancel(wallet)).href).toBe(CLOSED)
  expectSuccess(await wallet.redeem())
})

test.each([
  ['has expired', (wallet) => expireAuthorization(server, wallet)],
  ['has had its code', (wallet) => wallet.identify()],
])('a request that %s shows no form and gives no code', async (_name, close) => {
  const wallet = await withRequest()
  await close(wallet)
  expect(await hasForm(wallet.page('authorize'))).toBe(false)
  expect((await wallet.identify()).href).toBe(CLOSED)
})

test.each([
  ['another client_id', { client_id: 'other' }],
  ['no client_id', { client_id: undefined }],
  ['an unknown request_uri', { request_uri: `urn:ietf:params:oauth:request_uri:${randomText()}` }],
  ['a NUL in request_uri', { request_uri: 'urn:ietf:params:oauth:request_uri:\0' }],
  ['parameters that were never pushed', { request_uri: undefined, response_type: 'code', redirect_uri: REDIRECT_URI }],
])('an address with %s shows no form, gives no code and cancels nothing', async (_name, query) => {
  const wallet = await withRequest()
  expect(await hasForm(wallet.page('authorize', query))).toBe(false)
  for (const name of ['identify', 'cancel']) {
    const answer = await send('POST', wallet.page(name, query), {}, form({ card: 'minor', pin: '123456' }))
    expect(locationOf(answer).href).toBe(CLOSED)
  }
  expect(parameters(await wallet.identify())).toHaveProperty('code')
})

test('of eight identifications at once, one gets a code', async () => {
  const wallet = await withRequest()
  const targets = await Promise.all(Array.from({ length: 8 }, () => wallet.identify()))
  expect(targets.filter((target) => target.searchParams.has('code'))).toHaveLength(1)
  expectSuccess(await wallet.redeem())
})

test('a code lives for a minute at most', async () => {
  const wallet = await withRequest()
  await wallet.identify()
  const query = "SELECT expires_at <= now() + interval '1 minute' AS soon FROM issuer_authorization WHERE id = $1"
  expect(await server.sql(query, [authorizationId(wallet)])).toEqual([{ soon: true }])
})
