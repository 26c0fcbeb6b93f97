import { expect, test } from 'vitest'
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
const statusFor = async (cookie) => (await (await visit(`${shop}/status`, cookie)).json()).status
const pageFor = async (cookie) => (await visit(`${shop}/check`, cookie)).text()
const headingFor = async (cookie) => /<h1[^>]*>([^<]*)/.exec(await pageFor(cookie))[1]
const post = (form) => fetch(`${shop}/start`, { method: 'POST', body: new URLSearchParams(form), redirect: 'manual' })
const agree = async (wallet, link) => present(wallet, await openRequest(wallet, link), enterPin)

async function start(form = { check: 'identity' }) {
  const { headers } = await post(form)
  const setCookie = headers.get('set-cookie')
  return { setCookie, cookie: setCookie.split(';')[0], location: headers.get('location') }
}

test('the cookie is for the shop alone and hidden from script', async () => {
  const attributes = (await start()).setCookie.toLowerCase().split('; ')
  expect(attributes).toEqual(expect.arrayContaining(['httponly', 'samesite=lax', 'path=/shop']))
})

test.each(FORMATS)('a person is identified in %s once their browser is back', async (format) => {
  const { cookie, location } = await start({ check: 'identity', format })
  const { redirectUri } = await agree(erika, location)
  expect(await statusFor(cookie)).toBe('pending')
  expect((await visit(redirectUri, cookie)).headers.get('location')).toContain(`${shop}/check?ref=`)
  expect(await headingFor(cookie)).toBe('Welcome, Erika Mustermann')
})

test.each(
  FORMATS.flatMap((format) => [
    [format, 'You are over 18', erika],
    [format, 'Sorry, adults only', minor],
  ]),
)('the age check in %s says "%s" from one attribute', async (format, heading, wallet) => {
  const { cookie, location } = await start({ check: 'age', format })
  const request = await openRequest(wallet, location)
  expect(request.view.verifier).toMatchObject({ name: 'Example Shop', registration: 'valid', unregisteredClaims: [] })
  expect(request.shares[0].attributes).toHaveLength(1)
  await visit((await present(wallet, request, enterPin)).redirectUri, cookie)
  expect(await headingFor(cookie)).toBe(heading)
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
  expect(await statusFor(cookie)).toBe('pending')
})

test('a check by QR code ends on the page that shows it', async () => {
  const { cookie, location } = await start({ check: 'age', device: 'cross' })
  expect(location).toContain(`${shop}/check?ref=`)
  const [link] = /http[^"]+\/wallet#link=[^"\\]+/.exec(await pageFor(cookie))
  expect(await agree(erika, link)).toEqual({})
  expect(await statusFor(cookie)).toBe('verified')
})

test('two checks in one browser each end by themselves', async () => {
  const checks = [await start({ check: 'identity' }), await start({ check: 'age' })]
  const both = checks.map(({ cookie }) => cookie).join('; ')
  const pages = []
  for (const { location } of checks) {
    const back = await visit((await agree(erika, location)).redirectUri, both)
    pages.push(await (await visit(back.headers.get('location'), both)).text())
  }
  expect(pages.map((page) => /<h1[^>]*>([^<]*)/.exec(page)[1])).toEqual([
    'Welcome, Erika Mustermann',
    'You are over 18',
  ])
})

test('a person who declines is told so', async () => {
  const { cookie, location } = await start()
  await visit((await decline(erika, await openRequest(erika, location))).redirectUri, cookie)
  expect(await headingFor(cookie)).toBe('You declined')
})

test('without a session there is no status', async () => {
  expect((await visit(`${shop}/status`)).status).toBe(404)
})

test.each([
  [{}, 'check:'],
  [{ check: 'age', format: 'pdf' }, 'format:'],
  [{ check: 'age', device: 'tv' }, 'device:'],
])('the form %j is refused', async (form, field) => {
  const response = await post(form)
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(field)])
})
