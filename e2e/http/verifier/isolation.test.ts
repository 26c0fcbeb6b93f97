import { expect, test } from 'vitest'
import { addRelyingParty } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { codeIn, logOf, queryIn, setUpParties } from './harness'

const server = sharedServer()
const [{ bank, open, walletFor }, rival] = await Promise.all([setUpParties(server), addRelyingParty(server)])
const { body: unknown } = await rival.call('GET', `requests/${crypto.randomUUID()}`)
const asIfUnknown = { status: 404, body: unknown }

test("one Relying Party cannot read or delete another's result", async () => {
  const { id, answer, read } = await open()
  await answer()
  expect([await rival.call('GET', `requests/${id}`), await rival.call('DELETE', `requests/${id}`)]).toEqual([
    asIfUnknown,
    asIfUnknown,
  ])
  expect((await read()).credentials.pid).toHaveLength(1)
})

test("it cannot redeem another's response code, cancel its request or write to its log", async () => {
  const { id, answer, read } = await open('dc+sd-jwt', { redirect_uri: 'https://bank.example/' })
  const code = codeIn((await answer()).body.redirect_uri)
  for (const [method, query] of [
    ['GET', `?response_code=${code}`],
    ['GET', '?response_code=wrong'],
    ['DELETE', ''],
  ]) {
    expect(await rival.call(method, `requests/${id}${query}`)).toEqual(asIfUnknown)
  }
  expect((await logOf(server, id)).steps.map(({ step }) => step)).toEqual(['created', 'fetched', 'verified'])
  expect([(await read()).status, (await read(code)).status]).toEqual(['pending', 'verified'])
})

test("it cannot answer another's request, even with the wallet's true answer", async () => {
  const { id, dc_api } = await bank.ask(queryIn('dc+sd-jwt'), { dc_api_origin: 'https://bank.example' })
  const data = await walletFor(decodeJwt('request', dc_api.data.request).payload).data()
  expect(await rival.call('POST', `requests/${id}/response`, { data })).toEqual(asIfUnknown)
  expect(await rival.call('POST', `requests/${id}/response`, { data: { error: 'access_denied' } })).toEqual(asIfUnknown)
  expect((await bank.call('POST', `requests/${id}/response`, { data })).body.status).toBe('verified')
})

test.each([
  ['dc+sd-jwt', 'wrong_audience'],
  ['mso_mdoc', 'invalid_key_binding'],
])(
  "a presentation in %s that it was shown does not pass at another, even for that one's nonce",
  async (format, code) => {
    const [atBank, atRival] = [await open(format), await open(format, {}, rival)]
    const shown = await atRival.present({ binding: { nonce: atBank.request.nonce } })
    await atBank.send({ vp_token: { pid: [shown] } })
    expect(await atBank.read()).toMatchObject({ status: 'failed', error: { code } })
  },
)

test("it cannot list, ping, inspect or delete another's webhook, and hears nothing of its requests", async () => {
  const url = `${server.url}/healthz`
  const [{ body: own }, { body: other }] = [
    await rival.call('POST', 'webhooks', { url }),
    await bank.call('POST', 'webhooks', { url }),
  ]
  for (const [method, part] of [
    ['POST', '/ping'],
    ['GET', '/deliveries'],
    ['DELETE', ''],
  ]) {
    expect((await rival.call(method, `webhooks/${other.id}${part}`)).status).toBe(404)
  }
  await (await open()).answer()

  expect((await rival.call('GET', 'webhooks')).body.webhooks.map(({ id }) => id)).toEqual([own.id])
  expect((await rival.call('GET', `webhooks/${own.id}/deliveries`)).body.deliveries).toEqual([])
  expect((await bank.call('GET', `webhooks/${other.id}/deliveries`)).body.deliveries).toHaveLength(1)
})
