import { describe, expect, test } from 'vitest'
import { AGE_CHECK, IDENTIFICATION, newDeveloper } from '@/e2e/support/developer'
import { openHostedPage, requestUrlIn } from '@/e2e/support/hosted-page'
import { addRelyingParty } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { codeIn, endRequest, FORMATS, fetchRequestObject, logOf, queryIn, refusedWith, setUpParties } from './harness'

const server = sharedServer()
const { bank, walletFor } = await setUpParties(server)
const redirect_uri = 'https://bank.example/return'
const closed = refusedWith('unknown, has expired or has been answered')

async function host(more = {}, format = 'dc+sd-jwt') {
  const created = await bank.ask(queryIn(format), more)
  const page = await openHostedPage(created.hosted_url)
  const scan = async (request_url) => walletFor((await fetchRequestObject({ request_url })).payload, format)
  return {
    ...created,
    page,
    link: () => scan(created.request_url),
    thisDevice: () => scan(requestUrlIn(page.thisDevice)),
    qrCode: () => scan(requestUrlIn(page.qrCode)),
    browser: () => walletFor(decodeJwt('request', page.browser).payload, format),
    read: (code) => bank.read(created.id, code),
    reload: () => openHostedPage(created.hosted_url),
  }
}

const allWays = async (hosted) => [
  await hosted.link(),
  await hosted.thisDevice(),
  await hosted.qrCode(),
  hosted.browser(),
]

test('each way in is a protocol request of its own', async () => {
  const ways = await allWays(await host())
  for (const part of [(way) => way.request.nonce, (way) => way.encryptionKey.x, (way) => way.request.response_uri]) {
    expect(new Set(ways.map(part)).size).toBe(4)
  }
})

test("the page gives away neither the request's id nor its link, and no link gives away the page", async () => {
  const hosted = await host({ redirect_uri })
  const secret = hosted.hosted_url.split('/').at(-1)
  expect(hosted.page.html).not.toContain(hosted.id)
  expect(hosted.page.html).not.toContain((await hosted.link()).request.response_uri.split('/').at(-2))
  expect(JSON.stringify([hosted.request_url, await allWays(hosted)])).not.toContain(secret)
  expect(hosted.page.response.headers.get('referrer-policy')).toBe('no-referrer')
  expect(hosted.page.response.headers.get('cache-control')).toContain('no-store')
})

test('first visits at the same time, and reloads, all show the same ways', async () => {
  const { id, hosted_url } = await bank.ask(queryIn('dc+sd-jwt'))
  const pages = await Promise.all(Array.from({ length: 5 }, () => openHostedPage(hosted_url)))
  pages.push(await openHostedPage(hosted_url))
  expect(new Set(pages.flatMap(({ thisDevice, qrCode, browser }) => [thisDevice, qrCode, browser])).size).toBe(3)
  expect((await logOf(server, id)).steps.map(({ step }) => step)).toEqual(['created', 'page_opened'])
})

test('of four answers by four ways at once, one finishes the request', async () => {
  const hosted = await host()
  const [link, thisDevice, qrCode, browser] = await allWays(hosted)
  const data = await browser.data()
  const answers = await Promise.all([link.answer(), thisDevice.answer(), qrCode.answer(), hosted.page.answer(data)])
  const winner = answers.findIndex(({ status }) => status === 200)

  expect(answers.filter(({ status }) => status === 200)).toHaveLength(1)
  expect(await hosted.read()).toMatchObject({
    status: 'verified',
    way: ['link', 'this_device', 'qr_code', 'browser'][winner],
  })
  expect(await server.sql('SELECT id FROM verifier_exchange WHERE request_id = $1', [hosted.id])).toEqual([])
})

test.each([
  ['dc+sd-jwt', 'wrong_nonce'],
  ['mso_mdoc', 'invalid_key_binding'],
])('a presentation in %s made for one way fails in another', async (format, code) => {
  const hosted = await host({}, format)
  const [thisDevice, qrCode] = [await hosted.thisDevice(), await hosted.qrCode()]
  await qrCode.send({ vp_token: { pid: [await thisDevice.present()] } })
  expect(await hosted.read()).toMatchObject({ status: 'failed', error: { code } })
})

test("the browser's way cannot be reached as a link", async () => {
  const { id } = await host()
  const [exchange] = await server.sql("SELECT id FROM verifier_exchange WHERE request_id = $1 AND way = 'browser'", [
    id,
  ])
  expect((await fetch(`${server.url}/verifier/exchanges/${exchange.id}/request`)).status).toBe(404)
})

test('only the ways that the request names are offered, or taken', async () => {
  const { page } = await host({ ways: ['this_device'] })
  expect([page.thisDevice, page.qrCode, page.browser]).toEqual([expect.any(String), undefined, undefined])
  expect((await page.answer({ error: 'access_denied' })).status).toBe(409)
})

test('progress follows the wallet, and holds no attribute', async () => {
  const hosted = await host()
  expect(await hosted.page.progress()).toEqual({ stage: 'waiting' })
  const wallet = await hosted.qrCode()
  expect(await hosted.page.progress()).toEqual({ stage: 'opened' })
  expect(await wallet.answer()).toEqual({ status: 200, body: {} })
  expect(await hosted.page.progress()).toEqual({ stage: 'verified' })
  const { heading, html } = await hosted.reload()
  expect([heading, html.includes('Mustermann')]).toEqual(['Done', false])
})

test('with no way back, a wallet on this device returns to the page', async () => {
  const hosted = await host()
  expect((await (await hosted.thisDevice()).answer()).body).toEqual({ redirect_uri: hosted.hosted_url })
})

describe('with a way back, the response code goes to one place', () => {
  test.each(['link', 'thisDevice'])('after %s: to the wallet, and never to the page', async (way) => {
    const hosted = await host({ redirect_uri })
    const { body } = await (await hosted[way]()).answer()

    expect(await hosted.page.progress()).toEqual({ stage: 'elsewhere' })
    expect((await hosted.reload()).html).not.toContain(codeIn(body.redirect_uri))
    expect(await hosted.page.cancel()).toBe(hosted.hosted_url)
    expect([(await hosted.read()).status, (await hosted.read(codeIn(body.redirect_uri))).status]).toEqual([
      'pending',
      'verified',
    ])
  })

  test('after the QR code: to the page until it is redeemed, and never to the wallet', async () => {
    const hosted = await host({ redirect_uri })
    expect((await (await hosted.qrCode()).answer()).body).toEqual({})
    const progress = await hosted.page.progress()

    expect((await hosted.reload()).response.headers.get('location')).toBe(progress.redirect_uri)
    expect((await hosted.read()).status).toBe('pending')
    const result = await hosted.read(codeIn(progress.redirect_uri))
    expect(result).toMatchObject({ status: 'verified', way: 'qr_code' })
    expect(await hosted.page.progress()).toEqual({ stage: 'verified' })
  })

  test.each(FORMATS)('after the browser, in %s: to the caller who gave the answer', async (format) => {
    const hosted = await host({ redirect_uri }, format)
    expect(hosted.browser().request.expected_origins).toEqual([server.url])
    const { body } = await hosted.page.answer(await hosted.browser().data())

    expect(await hosted.page.progress()).toEqual({ stage: 'elsewhere' })
    expect(await hosted.read(codeIn(body.redirect_uri))).toMatchObject({ status: 'verified', way: 'browser' })
  })

  test('after cancelling: to the browser that cancelled, and every way is closed', async () => {
    const hosted = await host({ redirect_uri })
    const wallet = await hosted.qrCode()
    const result = await hosted.read(codeIn(await hosted.page.cancel()))
    expect(result).toMatchObject({ status: 'declined', error: { code: 'cancelled' } })
    expect(await wallet.answer()).toEqual(closed)
  })
})

test('an expired request offers no way in and cannot be cancelled', async () => {
  const hosted = await host({ redirect_uri })
  await endRequest(server, hosted.id)
  expect(await hosted.reload()).toMatchObject({ heading: 'Time ran out', thisDevice: undefined, qrCode: undefined })
  expect([await hosted.page.cancel(), (await hosted.read()).status]).toEqual([hosted.hosted_url, 'expired'])
})

test.each([
  ['removed', [AGE_CHECK]],
  ['narrowed', [{ ...IDENTIFICATION, ticked: { pid: ['given_name'] } }]],
])('nothing more is signed for a request whose use has since been %s', async (_, intendedUses) => {
  const party = await newDeveloper(server)
  const { hosted_url } = await party.ask(queryIn('dc+sd-jwt'))
  await party.must('amend-party', { application: { ...party.application, intendedUses } })
  const { response, heading, thisDevice } = await openHostedPage(hosted_url)
  expect([response.status, heading, thisDevice]).toEqual([200, 'This request has ended', undefined])
})

test.each(['a'.repeat(22), 'short', '%00', '%0d%0aSet-Cookie:a'])(
  'the page %s says that the request has ended',
  async (id) => {
    const page = await openHostedPage(`${server.url}/verifier/hosted/${id}`)
    expect([page.heading, await page.progress()]).toEqual(['This request has ended', { stage: 'gone' }])
    expect(await page.cancel()).toMatch(new RegExp(`^${server.url}/verifier/hosted/\\S+$`))
  },
)

test("a Relying Party's words stay text", async () => {
  const words = '<img src=x onerror=alert(1)> {name} <party>'
  const party = await addRelyingParty(server, '--name', words, '--purpose', words)
  const { html } = await openHostedPage((await party.ask(queryIn('dc+sd-jwt'))).hosted_url)
  expect(html).not.toContain('<img')
  expect(html.split('&lt;img src=x onerror=alert(1)&gt; {name} &lt;party&gt;')).toHaveLength(3)
})
