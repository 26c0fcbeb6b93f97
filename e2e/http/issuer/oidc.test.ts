import { randomUUID } from 'node:crypto'
import { afterAll, afterEach, describe, expect, test } from 'vitest'
import { succeeded } from '../../support/foreign/http'
import { seconds } from '../../support/foreign/jwt'
import { readCopy } from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { REDIRECT_URI } from '../../support/foreign-wallet'
import { type Account, KARI, SUBSTANTIAL, startOidcProvider } from '../../support/oidc/provider'
import { Visitor } from '../../support/oidc/visitor'
import { startServer } from '../../support/server'
import { addSource } from '../../support/source'
import { authorizationId, expireAuthorization, recordId } from './database'

const [upstream, other] = await Promise.all([startOidcProvider(), startOidcProvider()])
const server = await startServer({ env: upstream.env })
upstream.register(server.url)
other.register(server.url)
afterAll(() => Promise.all([server.stop(), upstream.close(), other.close()]))
afterEach(() => Object.assign(upstream, { tamper: {}, isDown: false }))

const { issuer, withRequest } = setUpIssuer(server)
const EXPIRED = `${issuer}/authorize`

/** As far as the provider's redirect back, which is not yet followed. */
async function signedIn(account = upstream.addAccount(), given?) {
  const wallet = given ?? (await withRequest())
  const browser = new Visitor()
  const back = await browser.signIn(await browser.next(wallet.page('identify'), { form: {} }), account)
  return { wallet, browser, back }
}

async function withTokens(account?: string, given?) {
  const { wallet, browser, back } = await signedIn(account, given)
  const response = await browser.next(back)
  expect(response.href).toContain(`${REDIRECT_URI}?code=`)
  expect(Object.fromEntries(response.searchParams)).toMatchObject({ state: wallet.state, iss: issuer })
  wallet.code = response.searchParams.get('code')
  succeeded(await wallet.redeem())
  return wallet
}

const recordOf = async (wallet) =>
  (await server.sql('SELECT person_digest, identity_source FROM issuer_record WHERE id = $1', [recordId(wallet)]))[0]

const authorizationOf = async (wallet) =>
  (await server.sql('SELECT * FROM issuer_authorization WHERE id = $1', [authorizationId(wallet)]))[0]

/** The page explains it, the log names the cause, and no code has been made. */
async function expectFailure(wallet, step: () => Promise<URL>, failure: string, cause: string) {
  const logged = server.output().length
  const page = await step()
  expect(page.href).toBe(wallet.page('authorize', { error: failure }))
  expect((await new Visitor().send(page)).text).toMatch(/role="alert".*Try again<\/button>.*Cancel<\/button>/s)
  await expect.poll(() => server.output().slice(logged), { timeout: 10_000 }).toContain(cause)
  expect(await authorizationOf(wallet)).toMatchObject({ code_digest: null, sealed_visit: null })
}

test('a person who signs in at the provider gets a PID in both formats, and refills', async () => {
  const wallet = await withTokens()
  const read = async (id) => (await readCopy((await wallet.batch(id, 1)).credentials[0])).attributes
  expect(await read('pid_sd_jwt')).toMatchObject({
    ...KARI,
    nationalities: ['NO', 'DE'],
    address: { street_address: 'Storgata 1, H0201', postal_code: '0155', locality: 'Oslo', country: 'NO' },
    issuing_country: 'NO',
  })
  expect(await read('pid_mdoc')).toMatchObject({ given_name: 'Kari Åse', birth_date: { value: '1985-04-23' } })
  expect((await wallet.refresh()).status).toBe(200)
})

test('a person with no place of birth and half an address gets a PID that says so', async () => {
  const address = { formatted: 'Postboks 1, Oslo', locality: 'Oslo' }
  const wallet = await withTokens(upstream.addAccount({ claims: { place_of_birth: undefined, address } }))
  const { attributes } = await readCopy((await wallet.batch('pid_sd_jwt', 1)).credentials[0])
  expect([attributes.place_of_birth, attributes.address]).toEqual([{ no_place_info: true }, address])
})

test('the page names the provider, and a specimen card is neither shown nor taken', async () => {
  const wallet = await withRequest()
  const { text } = await new Visitor().send(wallet.page('authorize'))
  expect(text).toContain('Continue to Example eID</button>')
  expect(text + (await new Visitor().send(server.url)).text).not.toContain('123456')
  expect((await wallet.identify('erika')).origin).toBe(upstream.issuer)
})

test("during a visit the database holds none of the visit's secrets", async () => {
  const { wallet, browser, back } = await signedIn()
  const { nonce } = upstream.seen.findLast(({ route }) => route === 'pushed_authorization_request').params
  const row = await authorizationOf(wallet)
  expect(row.sealed_visit).toMatch(/^1\.[\w-]+$/)
  const secrets = [back.searchParams.get('state'), nonce, ...browser.cookiesAt(issuer).values()]
  expect(secrets.map((secret) => JSON.stringify(row).includes(secret))).toEqual([false, false, false])
})

describe('the way back', () => {
  test('is for the browser that began, and another uses nothing up', async () => {
    const { browser, back } = await signedIn()
    const stranger = new Visitor()
    const page = await stranger.next(back)
    expect(page.href).toBe(`${EXPIRED}?error=other_browser`)
    expect((await stranger.send(page)).text).toContain('began in another browser</h1>')

    for (const name of browser.cookiesAt(issuer).keys()) stranger.cookiesAt(issuer).set(name, 'guessed')
    expect((await stranger.next(back)).href).toBe(EXPIRED)
    expect((await browser.next(back)).searchParams.has('code')).toBe(true)
    expect(browser.cookiesAt(issuer).size).toBe(0)
  })

  test('is used once, also by several requests at the same time', async () => {
    const { browser, back } = await signedIn()
    const earlier = upstream.seen.length
    const targets = await Promise.all(Array.from({ length: 5 }, () => browser.next(back)))
    expect(targets.filter((target) => target.searchParams.has('code'))).toHaveLength(1)
    expect(upstream.seen.slice(earlier).filter(({ route }) => route === 'token')).toHaveLength(1)
  })

  test('ends with a wrong state, a later visit, a cancellation and the authorization', async () => {
    const endings = [
      ({ back }) => back.searchParams.set('state', 'x'),
      ({ back }) => back.searchParams.delete('state'),
      ({ wallet }) => new Visitor().next(wallet.page('identify'), { form: {} }),
      ({ wallet }) => new Visitor().next(wallet.page('cancel'), { form: {} }),
      ({ wallet }) => expireAuthorization(server, wallet),
    ]
    for (const end of endings) {
      const visit = await signedIn()
      await end(visit)
      expect((await visit.browser.next(visit.back)).href).toBe(EXPIRED)
    }
  })

  test("takes no code from someone else's visit", async () => {
    const [{ wallet, browser, back }, victim] = [await signedIn(), await signedIn()]
    back.searchParams.set('code', victim.back.searchParams.get('code'))
    await expectFailure(wallet, () => browser.next(back), 'invalid', 'invalid_grant')
  })

  test.each([
    ['another iss', (query) => query.set('iss', other.issuer)],
    ['no iss', (query) => query.delete('iss')],
  ])('refuses %s', async (_, change) => {
    const { wallet, browser, back } = await signedIn()
    change(back.searchParams)
    await expectFailure(wallet, () => browser.next(back), 'invalid', '(issuer)')
  })
})

test("another site's form begins nothing", async () => {
  const wallet = await withRequest()
  const send = { form: {}, headers: { 'sec-fetch-site': 'cross-site' } }
  expect((await new Visitor().next(wallet.page('identify'), send)).href).toBe(wallet.page('authorize'))
})

test('after ten visits the wallet is told that the identification failed', async () => {
  const wallet = await withRequest()
  for (let visit = 0; visit < 10; visit++) expect((await wallet.identify()).origin).toBe(upstream.issuer)
  expect((await wallet.identify()).href).toContain(`${REDIRECT_URI}?error=access_denied`)
})

test.each<[Account, string, string]>([
  [{ acr: SUBSTANTIAL }, 'too_weak', `${SUBSTANTIAL} is not in TESSERA_OIDC_ACR`],
  [{ acr: null }, 'too_weak', 'has no acr'],
  [{ secondsAgo: 300 }, 'too_weak', 'older than TESSERA_OIDC_MAX_AGE'],
  [{ error: 'unmet_authentication_requirements' }, 'too_weak', 'unmet_authentication_requirements'],
  [{ error: 'access_denied' }, 'cancelled', 'access_denied'],
  [{ error: 'temporarily_unavailable' }, 'unavailable', 'temporarily_unavailable'],
  [{ error: 'card_blocked' }, 'refused', 'card_blocked'],
  [{ claims: { nationalities: null } }, 'incomplete', 'nationalities is missing'],
  [{ claims: { birthdate: '0000-04-23' } }, 'incomplete', 'birthdate is unusable'],
])('a sign-in with %j ends as %s', async (account, failure, cause) => {
  const { wallet, browser, back } = await signedIn(upstream.addAccount(account))
  await expectFailure(wallet, () => browser.next(back), failure, cause)
})

const idToken = (claims: object, by?: 'stranger') => ({
  token: async ({ body }) => Object.assign(body, { id_token: await upstream.resign(body.id_token, claims, by) }),
})
const unsigned = (jwt) => `${Buffer.from('{"alg":"none"}').toString('base64url')}.${jwt.split('.')[1]}.`
const answers = (route: string, status: number, body: unknown, type = 'json') => ({
  [route]: (context) => Object.assign(context, { body, status, type }),
})

test.each([
  ['a forged signature', idToken({}, 'stranger'), 'invalid', 'signature verification failed'],
  ['no signature', { token: ({ body }) => (body.id_token = unsigned(body.id_token)) }, 'invalid', 'alg'],
  ['no ID token', { token: ({ body }) => delete body.id_token }, 'invalid', 'id_token'],
  ['another nonce', idToken({ nonce: 'other' }), 'invalid', 'nonce'],
  ['another audience', idToken({ aud: 'other' }), 'invalid', '(audience)'],
  ['another issuer', idToken({ iss: other.issuer }), 'invalid', '(issuer)'],
  ['an expired token', idToken({ exp: seconds(-600) }), 'invalid', '(expiration time)'],
  ['no auth_time', idToken({ auth_time: undefined }), 'too_weak', 'has no auth_time'],
  ['a sign-in yet to come', idToken({ auth_time: seconds(3600) }), 'too_weak', 'in the future'],
  ["another person's details", answers('userinfo', 200, { ...KARI, sub: 'other' }), 'invalid', 'sub'],
  ['a refusal of our secret', answers('token', 401, { error: 'invalid_client' }), 'unavailable', 'invalid_client'],
  ['a maintenance page', answers('token', 200, '<h1>Back soon</h1>', 'html'), 'unavailable', 'content-type'],
  ['a fault at UserInfo', answers('userinfo', 502, ''), 'unavailable', '/me answered 502'],
  ['a flood', answers('jwks', 200, 'x'.repeat(2 ** 21)), 'unavailable', 'sent more than'],
])('the provider answers with %s', async (_, tamper, failure, cause) => {
  const { wallet, browser, back } = await signedIn()
  upstream.tamper = tamper
  await expectFailure(wallet, () => browser.next(back), failure, cause)
})

test('after an outage the same request can be tried again', async () => {
  const wallet = await withRequest()
  upstream.isDown = true
  await expectFailure(wallet, () => wallet.identify(), 'unavailable', 'could not be reached')
  upstream.isDown = false
  upstream.tamper = { discovery: ({ body }) => Object.assign(body, { issuer: other.issuer }) }
  await expectFailure(wallet, () => wallet.identify(), 'unavailable', 'does not match')
  upstream.tamper = {}
  await withTokens(undefined, wallet)
})

test("an Authentic Source reaches a PID by the provider's subject", async () => {
  const subject = upstream.addAccount()
  const [wallet, register] = await Promise.all([withTokens(subject), addSource(server, '--pids-of', 'oidc')])
  expect(register.pids_of).toBe(`${upstream.issuer}/`)
  await register.event({ event: 'deceased', subject })
  expect((await wallet.refresh()).body.error).toBe('invalid_grant')
})

test('the log holds no attribute', () => {
  expect(server.output()).toContain('identification failed')
  expect(server.output()).not.toMatch(/Nordmann|Kari|04-23|Tromsø|Storgata/)
})

// Last, since it leaves the server with the other provider.
test('a person is the same at one provider whatever their name, and another at the next', async () => {
  const subject = randomUUID()
  const first = await recordOf(await withTokens(upstream.addAccount({}, subject)))
  const renamed = upstream.addAccount({ claims: { family_name: 'Hansen' } }, subject)
  expect(await recordOf(await withTokens(renamed))).toEqual(first)

  const { wallet, browser, back } = await signedIn()
  Object.assign(server.env, other.env)
  await server.restart()
  await expectFailure(wallet, () => browser.next(back), 'invalid', 'began at another provider')

  const elsewhere = await recordOf(await withTokens(other.addAccount({}, subject)))
  expect([first.identity_source, elsewhere.identity_source]).toEqual([`${upstream.issuer}/`, `${other.issuer}/`])
  expect(elsewhere.person_digest).not.toBe(first.person_digest)
})
