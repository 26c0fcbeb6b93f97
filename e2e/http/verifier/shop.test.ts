import { expect, test } from 'vitest'
import { openHostedPage } from '@/e2e/support/hosted-page'
import { activateNodeWallet, addPid, enterPin } from '@/e2e/support/node-wallet'
import { sharedServer } from '@/e2e/support/shared-server'
import { decline } from '@/lib/wallet/presentation/decline'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { FORMATS } from './harness'

const server = sharedServer()
const shop = `${server.url}/shop`
const [erika, minor] = await Promise.all([activateNodeWallet(server.url), activateNodeWallet(server.url)])
await Promise.all([addPid(erika), addPid(minor, 'minor')])

const visit = (url, cookie = '') => fetch(url, { headers: { cookie }, redirect: 'manual' })
const pageFor = async (cookie) => (await visit(`${shop}/check`, cookie)).text()
const headingFor = async (cookie) => /<h1[^>]*>([^<]*)/.exec(await pageFor(cookie))[1]
const post = (form) => fetch(`${shop}/start`, { method: 'POST', body: new URLSearchParams(form), redirect: 'manual' })
const agree = async (wallet, link) => present(wallet, await openRequest(wallet, link), enterPin)

async function start(form = { check: 'identity' }) {
  const { headers } = await post(form)
  const setCookie = headers.get('set-cookie')
  const hosted = await openHostedPage(headers.get('location'))
  return { setCookie, cookie: setCookie.split(';')[0], hosted, location: hosted.thisDevice }
}

/** Follows the way back, and gives the heading of the page that it leads to. */
async function returnTo(redirectUri, cookie) {
  const { headers } = await visit(redirectUri, cookie)
  const page = await visit(headers.get('location'), headers.get('set-cookie')?.split(';')[0] ?? cookie)
  return /<h1[^>]*>([^<]*)/.exec(await page.text())[1]
}

test('the cookie is for the shop alone and hidden from script', async () => {
  const attributes = (await start()).setCookie.toLowerCase().split('; ')
  expect(attributes).toEqual(expect.arrayContaining(['httponly', 'samesite=lax', 'path=/shop']))
})

test.each(['', ...FORMATS])('a person is identified in the format "%s" once their browser is back', async (format) => {
  const { cookie, location } = await start({ check: 'identity', format })
  const { redirectUri } = await agree(erika, location)
  expect(await headingFor(cookie)).toBe('No check is under way')
  expect(await returnTo(redirectUri, cookie)).toBe('Welcome, Erika Mustermann')
})

test('the shop has the verifier delete a result that it has read, and a reload still shows it', async () => {
  const { cookie, location } = await start()
  const { redirectUri } = await agree(erika, location)
  const kept = (await visit(redirectUri, cookie)).headers.get('set-cookie').split(';')[0]
  const reference = new URL(redirectUri).searchParams.get('ref')
  expect(
    await server.sql('SELECT status, sealed_result FROM verifier_request WHERE reference = $1', [reference]),
  ).toEqual([{ status: 'verified', sealed_result: null }])
  expect(await returnTo(redirectUri, kept)).toBe('Welcome, Erika Mustermann')
})

test.each(
  ['', ...FORMATS].flatMap((format) => [
    [format, 'You are over 18', erika],
    [format, 'Sorry, adults only', minor],
  ]),
)('the age check in %s says "%s" from one attribute', async (format, heading, wallet) => {
  const { cookie, location } = await start({ check: 'age', format })
  const request = await openRequest(wallet, location)
  expect(request.view.verifier).toMatchObject({ name: 'Example Shop', registration: 'valid', unregisteredClaims: [] })
  expect(request.shares[0].attributes).toHaveLength(1)
  expect(await returnTo((await present(wallet, request, enterPin)).redirectUri, cookie)).toBe(heading)
})

test.each([
  ['no session', async () => ''],
  ['a session of its own', async () => (await start()).cookie],
  ['a made-up cookie', async () => 'shop_check_1=1.AAAA'],
])('a return in a browser with %s finishes no check', async (_, cookieOfOther) => {
  const { cookie, location } = await start()
  const { redirectUri } = await agree(erika, location)
  const other = await cookieOfOther()

  expect((await visit(redirectUri, other)).headers.get('location')).toBe(`${shop}/check?problem=other_browser`)
  expect(await pageFor(other)).not.toContain('Mustermann')
  expect(await headingFor(cookie)).toBe('No check is under way')
})

test('after a check by QR code the hosted page sends its browser back', async () => {
  const { cookie, hosted } = await start({ check: 'age' })
  expect(await agree(erika, hosted.qrCode)).toEqual({})
  expect(await returnTo((await hosted.progress()).redirect_uri, cookie)).toBe('You are over 18')
})

test('two checks in one browser each end by themselves', async () => {
  const checks = [await start({ check: 'identity' }), await start({ check: 'age' })]
  const both = checks.map(({ cookie }) => cookie).join('; ')
  const headings = []
  for (const { location } of checks) headings.push(await returnTo((await agree(erika, location)).redirectUri, both))
  expect(headings).toEqual(['Welcome, Erika Mustermann', 'You are over 18'])
})

test('a person who declines, or cancels, is told so', async () => {
  const [declined, cancelled] = [await start(), await start()]
  const { redirectUri } = await decline(erika, await openRequest(erika, declined.location))
  expect(await returnTo(redirectUri, declined.cookie)).toBe('You declined')
  expect(await returnTo(await cancelled.hosted.cancel(), cancelled.cookie)).toBe('You declined')
})

test.each([
  [{}, 'check:'],
  [{ check: 'age', format: 'pdf' }, 'format:'],
])('the form %j is refused', async (form, field) => {
  const response = await post(form)
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(field)])
})
