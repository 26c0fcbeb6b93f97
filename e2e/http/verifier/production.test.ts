import { afterAll, expect, test } from 'vitest'
import { addRelyingParty } from '@/e2e/support/relying-party'
import { startServer } from '@/e2e/support/server'
import { startReceiver } from '@/e2e/support/webhook-receiver'
import { endRequest, queryIn } from './harness'

const receiver = await startReceiver()
const server = await startServer({
  env: {
    TESSERA_MODE: 'production',
    TESSERA_KEY_STORE: 'software',
    TESSERA_HOST: '127.0.0.1',
    TESSERA_ROLES: 'verifier,registry',
    TESSERA_URL: 'https://tessera.example',
    TESSERA_SECRET: 'a secret that is long enough for production',
    TESSERA_SMTP_URL: 'smtps://127.0.0.1:1',
    TESSERA_RESULT_RETENTION_SECONDS: '60',
  },
})
afterAll(() => Promise.all([server.stop(), receiver.close()]))
const bank = await addRelyingParty(server)
const { port } = new URL(receiver.url)

test.each([
  'http://127.0.0.1',
  'https://127.0.0.1',
  'https://localhost',
  'https://[::1]',
  'https://2130706433',
  'https://[::ffff:7f00:1]',
])('in production a webhook cannot be aimed at %s', async (origin) => {
  const { status, body } = await bank.call('POST', 'webhooks', { url: `${origin}:${port}/` })
  expect([status, body.errors[0].field]).toEqual([400, 'url'])
})

test('one that was added in demo mode is not called', async () => {
  const { body } = await bank.call('POST', 'webhooks', { url: 'https://bank.example/' })
  await server.sql('UPDATE verifier_webhook SET url = $1', [`https://127.0.0.1:${port}/`])
  await bank.call('POST', `webhooks/${body.id}/ping`)
  await expect
    .poll(async () => (await bank.call('GET', `webhooks/${body.id}/deliveries`)).body.deliveries[0].attempts[0], {
      timeout: 15_000,
    })
    .toMatchObject({ failure: 'The address must not name a private address.' })
})

test('the settings say how long results and log entries are kept', async () => {
  const [recent, old] = [await bank.ask(queryIn('mso_mdoc')), await bank.ask(queryIn('mso_mdoc'))]
  await endRequest(server, recent.id, 2)
  expect((await bank.read(recent.id)).code).toBe('not_found')

  const age = (id, days) =>
    server.sql('UPDATE verifier_request SET created_at = now() - make_interval(days => $2) WHERE id = $1', [id, days])
  await Promise.all([age(recent.id, 6), age(old.id, 8)])
  await server.restart()
  await expect
    .poll(() => server.sql('SELECT id FROM verifier_request'), { timeout: 15_000 })
    .toEqual([{ id: recent.id }])
})

test('the OpenAPI document names the public origin, and only the API that the node serves', async () => {
  const { servers, paths } = await (await fetch(`${server.url}/openapi.json`)).json()
  expect(servers).toEqual([{ url: 'https://tessera.example' }])
  expect(Object.keys(paths).filter((path) => !path.startsWith('/verifier/v1/'))).toEqual([])
})

test("a pseudonym's domain is one party's alone, and never this installation's", async () => {
  const refusalOf = async (party) =>
    (await party.call('POST', 'requests', { pseudonym: { action: 'register' } })).body.detail
  expect(await refusalOf(bank)).toBeUndefined()
  const [twin, guest] = await Promise.all([
    addRelyingParty(server),
    addRelyingParty(server, '--url', 'https://tessera.example/shop'),
  ])
  expect([await refusalOf(twin), await refusalOf(guest)]).toEqual([
    expect.stringContaining('that no one else has'),
    expect.stringContaining("this installation's own host"),
  ])
})

test('in production the shop offers no pseudonyms, since it lives on our own host', async () => {
  const html = await (await fetch(`${server.url}/shop`)).text()
  expect([html.includes('value="identity"'), /value="(pseudonym|sign_in)/.test(html)]).toEqual([true, false])
  const body = new URLSearchParams({ check: 'pseudonym' })
  expect((await fetch(`${server.url}/shop/start`, { method: 'POST', body, redirect: 'manual' })).status).toBe(400)
})
