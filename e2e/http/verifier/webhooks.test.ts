import { Webhook } from 'standardwebhooks'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { checksFor } from '@/e2e/support/openapi'
import { addRelyingParty } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { startReceiver } from '@/e2e/support/webhook-receiver'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { codeIn, endRequest, setUpParties } from './harness'

const server = sharedServer()
const [{ bank, open }, other] = await Promise.all([setUpParties(server), addRelyingParty(server)])
const redirect_uri = 'https://bank.example/'
const soon = (read) => expect.poll(read, { timeout: 20_000 })

async function hook(url, party = bank) {
  const { body } = await party.call('POST', 'webhooks', { url })
  onTestFinished(() => party.call('DELETE', `webhooks/${body.id}`))
  const deliveries = async () => (await party.call('GET', `webhooks/${body.id}/deliveries`)).body.deliveries
  return { ...body, deliveries, ping: () => party.call('POST', `webhooks/${body.id}/ping`) }
}

async function listen(reply, party) {
  const receiver = await startReceiver(reply)
  onTestFinished(receiver.close)
  return { ...receiver, ...(await hook(receiver.url, party)) }
}

const makeDue = (webhook, tries) =>
  server.sql('UPDATE verifier_webhook_delivery SET due_at = now(), tries = $2 WHERE webhook_id = $1', [
    webhook.id,
    tries,
  ])

test("a result arrives as documented, and the scheme's own library accepts its signature and no other", async () => {
  const [webhook, second] = [await listen(), await listen()]
  const request = await open('dc+sd-jwt', { reference: 'Größe 7' })
  await request.answer()
  await soon(() => [webhook.calls.length, second.calls.length]).toEqual([1, 1])

  const [{ body, headers }] = webhook.calls
  const event = new Webhook(webhook.secret).verify(body, headers)
  expect(event).toEqual({ type: 'request.verified', timestamp: expect.any(String), data: await request.read() })
  expect(() => new Webhook(second.secret).verify(body, headers)).toThrow('No matching signature')
  checksFor(await (await fetch(`${server.url}/openapi.json`)).json()).checkBody(
    { $ref: '#/components/schemas/WebhookEvent' },
    event,
  )
  await soon(webhook.deliveries).toMatchObject([
    { id: headers['webhook-id'], state: 'delivered', attempts: [{ status: 204 }] },
  ])
})

test('each way in which a request ends has its event, and a cancelled request has none', async () => {
  const webhook = await listen()
  const [declined, failed, expired, cancelled] = await Promise.all([open(), open(), open(), open()])
  await bank.call('DELETE', `requests/${cancelled.id}`)
  await Promise.all([declined.send({ error: 'access_denied' }), failed.answer({ binding: { nonce: 'x' } })])
  await Promise.all([expired, cancelled].map(({ id }) => endRequest(server, id)))

  await soon(() => webhook.calls.length).toBe(3)
  expect([declined, failed, expired, cancelled].map(({ id }) => webhook.about(id)[0]?.event.type)).toEqual([
    'request.declined',
    'request.failed',
    'request.expired',
    undefined,
  ])
})

test('a same-device answer is announced when its code is redeemed, and once', async () => {
  const webhook = await listen()
  const request = await open('dc+sd-jwt', { redirect_uri })
  const code = codeIn((await request.answer()).body.redirect_uri)
  expect(await webhook.deliveries()).toEqual([])

  await Promise.all(Array.from({ length: 5 }, () => request.read(code)))
  expect(await webhook.deliveries()).toMatchObject([{ type: 'request.verified', request_id: request.id }])
})

test('one whose code never comes back is announced as expired, with no attribute', async () => {
  const webhook = await listen()
  const request = await open('dc+sd-jwt', { redirect_uri })
  await request.answer()
  await endRequest(server, request.id)
  await soon(() => webhook.about(request.id)).toMatchObject([{ event: { type: 'request.expired' } }])
  expect(webhook.about(request.id)[0].event.data).toEqual({ id: request.id, status: 'expired' })
})

test('a result whose webhook cannot be queued is not stored either', async () => {
  const webhook = await listen()
  const request = await open()
  const table = 'ALTER TABLE verifier_webhook_delivery'
  await server.sql(`${table} ADD CONSTRAINT planted_fault CHECK (request_id <> '${request.id}')`)
  const refused = await request.answer().finally(() => server.sql(`${table} DROP CONSTRAINT planted_fault`))
  expect([refused.status, (await request.read()).status]).toEqual([500, 'pending'])

  await request.answer()
  expect([(await request.read()).status, (await webhook.deliveries()).length]).toEqual(['verified', 1])
})

test('a receiver that is down at first gets it later, without what was deleted meanwhile', async () => {
  const port = await freePort()
  const webhook = await hook(`http://127.0.0.1:${port}/`)
  const [kept, deleted] = [await open(), await open()]
  await Promise.all([kept.answer(), deleted.answer()])
  await soon(async () => (await webhook.deliveries()).map(({ attempts }) => attempts[0]?.failure)).toEqual(
    Array(2).fill('The connection was refused.'),
  )
  await bank.call('DELETE', `requests/${deleted.id}`)

  const receiver = await startReceiver(undefined, port)
  onTestFinished(receiver.close)
  await soon(() => receiver.calls.length).toBe(2)
  expect(receiver.about(kept.id)[0].body).toContain('Mustermann')
  expect(receiver.about(deleted.id)[0].event.data).toEqual({ id: deleted.id, status: 'verified', way: 'link' })
})

test('attempts keep their id, grow further apart, and end', async () => {
  const webhook = await listen((response) => response.writeHead(500).end())
  const wait = async (count) => {
    await soon(async () => (await webhook.deliveries())[0].attempts.length).toBe(count)
    const [{ attempts, next_attempt_at }] = await webhook.deliveries()
    return (Date.parse(next_attempt_at) - Date.parse(attempts.at(-1).at)) / 1000
  }
  await webhook.ping()
  expect(await wait(2)).toSatisfy((seconds) => seconds >= 5 && seconds < 15)
  await makeDue(webhook, 8)
  expect(await wait(3)).toSatisfy((seconds) => seconds >= 3600 && seconds < 4400)
  await makeDue(webhook, 12)
  await soon(webhook.deliveries).toMatchObject([{ state: 'abandoned' }])
  expect(new Set(webhook.calls.map(({ headers }) => headers['webhook-id'])).size).toBe(1)
})

test('a redirect is not followed, and 410 ends the attempts', async () => {
  const webhook = await listen((response, count) =>
    response.writeHead(count === 1 ? 307 : 410, { location: '/moved' }).end(),
  )
  await webhook.ping()
  await soon(webhook.deliveries).toMatchObject([{ state: 'abandoned', attempts: [{ status: 307 }, { status: 410 }] }])
  expect(webhook.calls.map(({ path }) => path)).toEqual(['/hook', '/hook'])
})

test('a receiver that never answers holds up no one else', async () => {
  const [silent, webhook] = [await listen(() => {}, other), await listen()]
  await silent.ping()
  await soon(() => silent.calls.length).toBe(1)
  await webhook.ping()
  await soon(() => webhook.calls.length).toBe(1)
  expect((await silent.deliveries())[0].attempts).toEqual([])
})

test('the secret is shown once, and stored encrypted', async () => {
  const { id, secret } = await hook('https://bank.example/hook')
  const stored = await server.sql('SELECT * FROM verifier_webhook WHERE id = $1', [id])
  expect(secret).toMatch(/^whsec_[\w+/]{43}=$/)
  expect(JSON.stringify([stored, await bank.call('GET', 'webhooks')])).not.toContain(secret.slice(6))
})

describe('adding a webhook', () => {
  afterAll(() => server.sql('DELETE FROM verifier_webhook WHERE relying_party_id = $1', [other.id]))

  test.each([
    'http://bank.example/',
    'ftp://bank.example/',
    'https://user:secret@bank.example/',
    'javascript:1',
    '/hook',
    '',
  ])('at "%s" is refused', async (url) => {
    expect(await other.call('POST', 'webhooks', { url })).toMatchObject({
      status: 400,
      body: { errors: [{ field: 'url' }] },
    })
  })

  test('works five times, however many try at once', async () => {
    const tries = Array.from({ length: 8 }, () => other.call('POST', 'webhooks', { url: 'https://bank.example/' }))
    expect((await Promise.all(tries)).map(({ status }) => status).sort()).toEqual([
      201, 201, 201, 201, 201, 409, 409, 409,
    ])
  })
})
