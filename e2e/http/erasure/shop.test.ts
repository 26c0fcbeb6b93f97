import { randomUUID } from 'node:crypto'
import { Webhook } from 'standardwebhooks'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { openHostedPage } from '@/e2e/support/hosted-page'
import { startServer } from '@/e2e/support/server'
import { reloadConfig } from '@/lib/platform/config'
import { closeDatabase } from '@/lib/platform/database/client'
import { SHOP_ID } from '@/lib/shop/checks'
import { openByName } from '@/lib/shop/customers'
import { eraseCustomer } from '@/lib/shop/erase-customer'
import { personOf } from '@/lib/shop/outcome'
import { agree, holderOf, locationOf, plainBrowser, queryOf, visitErasure } from './harness'

// A server of its own, since other files are Erika at the shared one's shop.
const server = await startServer({
  env: { TESSERA_RATE_LIMITS: 'off', TESSERA_PID_PER_PERSON: 'many', TESSERA_SECRET: randomUUID() },
})
afterAll(server.stop)
const shop = `${server.url}/shop`
// No specimen shares Erika's place of birth too, so a second wallet with her card stands for such a person.
const [erika, namesake, double, twin] = await Promise.all(
  ['erika', 'namesake', 'double', 'erika'].map((card) => holderOf(server, card)),
)
const PLACELESS = { given_name: 'Erika', family_name: 'Mustermann', birthdate: '1964-08-12' }
const BY_PSEUDONYM = { rp_id: new URL(server.url).hostname }

async function check(wallet, name, browser = plainBrowser(), format = '') {
  const hosted = await openHostedPage(
    locationOf(await browser.send(`${shop}/start`, { form: { check: name, format } })),
  )
  const { redirectUri } = await agree(wallet, hosted.thisDevice)
  const { heading } = await browser.page(locationOf(await browser.send(redirectUri)))
  return { browser, heading, number: await numberIn(browser) }
}

const accountIn = async (browser) => (await browser.page(`${shop}/account`)).text
const numberIn = async (browser) => /Customer number (\w+)/.exec(await accountIn(browser))?.[1]
const customers = async () =>
  (await server.sql('SELECT upper(left(id::text, 8)) AS number FROM shop_customer')).map(({ number }) => number)

async function erase(wallet, form) {
  const visit = await visitErasure(server, SHOP_ID)
  await visit.identify(wallet, form)
  return queryOf(await visit.post('confirm')).outcome ?? (await visit.page()).heading
}

test('an account under a pseudonym: come back, add an age, sign out, be erased', async () => {
  const opened = await check(namesake, 'pseudonym')
  expect(opened).toMatchObject({ heading: 'Your account is open', number: expect.any(String) })
  const back = await check(namesake, 'sign_in')
  expect(back).toMatchObject({ heading: 'Welcome back', number: opened.number })
  expect(await accountIn(back.browser)).toContain('Over 18 Not shown')
  expect(await check(namesake, 'add_age', back.browser)).toMatchObject({
    heading: 'Your age is noted',
    number: opened.number,
  })
  expect(await accountIn(opened.browser)).toContain('Over 18 Yes')

  const stolen = back.browser.copy()
  await back.browser.send(`${shop}/sign-out`, { form: {} })
  expect([await numberIn(stolen), await numberIn(opened.browser)]).toEqual([undefined, opened.number])
  expect(locationOf(await stolen.send(`${shop}/start`, { form: { check: 'add_age' } }))).toBe(`${shop}/account`)

  const other = await check(erika, 'pseudonym_age')
  expect(await accountIn(other.browser)).toContain('Over 18 Yes')
  expect(await erase(namesake, BY_PSEUDONYM)).toBe('erased')
  expect([await numberIn(opened.browser), await customers()]).toEqual([undefined, [other.number]])
  expect(await check(namesake, 'sign_in')).toMatchObject({
    heading: 'We do not know this pseudonym',
    number: undefined,
  })
}, 90_000)

test('an account by name is found again, and erased without its namesake', async () => {
  const [hers, others] = [await check(erika, 'identity'), await check(namesake, 'identity')]
  expect(hers.number).not.toBe(others.number)
  expect((await check(erika, 'identity')).number).toBe(hers.number)
  expect(JSON.stringify(await server.sql('SELECT * FROM shop_customer'))).not.toMatch(/Mustermann|1964-08-12|Berlin/i)

  expect(await erase(erika)).toBe('erased')
  expect(await customers()).not.toContain(hers.number)
  expect([await numberIn(hers.browser), await numberIn(others.browser)]).toEqual([undefined, others.number])
  expect((await hers.browser.page(`${shop}/check`)).html).not.toContain('Mustermann')
  expect(await erase(erika)).toBe('Example Shop found nothing')
}, 90_000)

test('an event that comes again erases no new account', async () => {
  const { number } = await check(erika, 'identity')
  const [first] = await server.sql("SELECT id FROM verifier_erasure WHERE status = 'not_found'")
  const visit = await visitErasure(server, SHOP_ID)
  await visit.identify(erika)
  // As if the shop had dealt with it, and its answer had been lost.
  await server.sql(
    'INSERT INTO shop_erasure SELECT request.id, outcome FROM verifier_request request, shop_erasure done WHERE for_erasure AND done.id = $1',
    [first.id],
  )
  await visit.post('confirm')
  expect((await visit.page()).heading).toBe('Example Shop found nothing')
  expect(await customers()).toContain(number)
}, 60_000)

test('someone with the same name and date of birth neither opens, locks nor erases the account, in either format', async () => {
  const numbers = []
  for (const format of ['dc+sd-jwt', 'mso_mdoc']) {
    for (const wallet of [erika, double]) numbers.push((await check(wallet, 'identity', undefined, format)).number)
  }
  const [hers, doubles] = numbers
  expect([new Set(numbers).size, numbers]).toEqual([2, [hers, doubles, hers, doubles]])
  const { browser } = await check(erika, 'identity')
  expect(await accountIn(browser)).toContain('Place of birth Berlin, Germany')
  expect((await check(double, 'lock', browser)).heading).toBe('That is not this account’s name')

  expect([await erase(double), await erase(double)]).toEqual(['erased', 'Example Shop found nothing'])
  expect(await customers()).not.toContain(doubles)
  expect(await numberIn(browser)).toBe(hers)
}, 90_000)

test('someone with no place of birth has an account, which no namesake opens or erases', async () => {
  // No specimen lacks a place of birth, so this runs the shop's code here, with its database and keys.
  vi.stubEnv('DATABASE_URL', server.databaseUrl)
  vi.stubEnv('TESSERA_SECRET', server.env.TESSERA_SECRET)
  reloadConfig()
  onTestFinished(closeDatabase)
  const attributes = { ...PLACELESS, place_of_birth: { no_place_info: true } }
  const id = await openByName(personOf(PLACELESS))
  const number = id.slice(0, 8).toUpperCase()

  expect(await erase(double)).toBe('Example Shop found nothing')
  const doubles = (await check(double, 'identity')).number
  expect(doubles).not.toBe(number)
  expect(await openByName(personOf(attributes))).toBe(id)
  const before = await customers()
  expect(before).toEqual(expect.arrayContaining([number, doubles]))
  expect(await eraseCustomer(randomUUID(), { attributes })).toBe('erased')
  expect((await customers()).sort()).toEqual(before.filter((other) => other !== number).sort())
}, 90_000)

test('of two people with one name, date and place of birth, neither opens or erases the account that the other has locked', async () => {
  const shared = await check(erika, 'identity')
  const hers = await check(twin, 'identity')
  expect(hers.number).toBe(shared.number)
  expect((await check(namesake, 'lock', hers.browser)).heading).toBe('That is not this account’s name')
  expect(await check(twin, 'lock', hers.browser)).toMatchObject({
    heading: 'Your account is locked to your wallet',
    number: hers.number,
  })
  expect(await numberIn(shared.browser)).toBeUndefined()

  const others = await check(erika, 'identity')
  expect(others.number).not.toBe(hers.number)
  expect(await erase(erika)).toBe('Example Shop cannot be sure that it is you')
  expect(await customers()).toEqual(expect.arrayContaining([hers.number, others.number]))
  expect(await erase(twin, BY_PSEUDONYM)).toBe('erased')
  expect([await numberIn(hers.browser), await numberIn(others.browser)]).toEqual([undefined, others.number])
}, 90_000)

test('the shop has one webhook, and believes no event that is not signed for it', async () => {
  const { number } = await check(erika, 'pseudonym')
  expect(await server.sql('SELECT url FROM verifier_webhook')).toEqual([{ url: `${shop}/webhook` }])
  const [{ pseudonym_id }] = await server.sql('SELECT pseudonym_id FROM shop_customer WHERE id::text ILIKE $1', [
    `${number}%`,
  ])
  const now = new Date()
  const data = { id: 'x', status: 'open', identified_by: 'pseudonym', subject: { pseudonym_id }, created_at: now }
  const body = JSON.stringify({ type: 'erasure.requested', timestamp: now, data })
  const signed = {
    'webhook-id': 'x',
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Webhook(`whsec_${btoa('another key')}`).sign('x', now, body),
  }
  for (const headers of [{}, signed]) {
    expect((await fetch(`${shop}/webhook`, { method: 'POST', headers, body })).status).toBe(401)
  }
  expect(await customers()).toContain(number)
})
