import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { activatedClient, backendClient, newKey } from '@/e2e/support/backend-client'
import { serveOnLoopback } from '@/e2e/support/loopback-server'
import { activateNodeWallet } from '@/e2e/support/node-wallet'
import { startServer } from '@/e2e/support/server'
import { sharedServer } from '@/e2e/support/shared-server'
import { formBody, send } from '@/lib/wallet/http'
import { listRelayConsents, withdrawRelayConsent } from '@/lib/wallet/relay/consents'
import { withRelay } from '@/lib/wallet/relay/with-relay'
import { unattended } from '@/lib/wallet/wallet'

const { url } = sharedServer()
const client = await activatedClient(url)
const activated = await activateNodeWallet(url)
const greeter = () => serveOnLoopback((response) => response.end('hello'))
const relayed = (target, more = {}, caller = client) =>
  caller.asDevice('relay', { url: target, method: 'GET', headers: {}, ...more })

describe('the relay', () => {
  test('passes on the request and the answer, with only the headers of the protocols', async () => {
    const target = await serveOnLoopback((response) =>
      response.writeHead(401, { 'dpop-nonce': 'next', 'set-cookie': 'a=b' }).end(Buffer.from([0, 255])),
    )
    const answer = await relayed(`${target.url}/token?a=1`, { method: 'POST', headers: { dpop: 'proof' }, body: 'ü=1' })
    expect(answer).toEqual({ status: 401, headers: { 'dpop-nonce': 'next' }, body: 'AP8=' })
    const [{ headers, ...received }] = target.received
    expect(received).toEqual({ method: 'POST', url: '/token?a=1', body: 'ü=1' })
    expect(Object.keys(headers).sort()).toEqual(['connection', 'content-length', 'dpop', 'host', 'user-agent'])
  })

  test.each([
    { headers: { cookie: 'a=b' } },
    { headers: { accept: 'a\r\nhost: b' } },
    { method: 'DELETE' },
    { body: 'with GET' },
  ])('refuses %j', async (change) => {
    const target = await greeter()
    expect(await relayed(target.url, change)).toMatchObject({ status: 400, error: 'invalid_request' })
    expect(target.received).toEqual([])
  })

  test('serves no stranger, no other key, no removed wallet and no proof twice', async () => {
    const target = await greeter()
    const request = { url: target.url, method: 'GET', headers: {} }
    const stranger = Object.assign(backendClient(url), { instanceId: crypto.randomUUID() })
    const removed = await activatedClient(url)
    await removed.asDevice('removal', {})
    const refusals = [
      await client.post('relay', request),
      await stranger.asDevice('relay', request),
      await client.asDevice('relay', request, { device: newKey() }),
      await removed.asDevice('relay', request),
    ]
    expect(refusals.map(({ error }) => error)).toEqual([
      'invalid_request',
      'unknown_instance',
      'invalid_proof',
      'instance_revoked',
    ])
    const proofs = await client.proofs('relay', request)
    expect([(await client.post('relay', proofs)).status, (await client.post('relay', proofs)).status]).toEqual([
      200, 440,
    ])
    expect(target.received).toHaveLength(1)
  })

  test('gives up on an answer beyond 2 MiB', async () => {
    const target = await serveOnLoopback((response) => response.end(Buffer.alloc(2 ** 21 + 1)))
    expect((await relayed(target.url)).failure).toBe('The answer exceeds 2097152 bytes.')
  })

  test('holds eight calls of a wallet at once, each for 15 seconds at most', async () => {
    const silent = await serveOnLoopback(() => {})
    const held = Array.from({ length: 8 }, () => relayed(silent.url))
    await expect.poll(() => silent.received.length, { timeout: 10_000 }).toBe(8)
    expect((await relayed(silent.url)).error).toBe('temporarily_unavailable')
    expect(new Set((await Promise.all(held)).map(({ failure }) => failure))).toEqual(
      new Set(['No answer came in time.']),
    )
    expect((await relayed((await greeter()).url)).body).toBe(btoa('hello'))
  })
})

describe('a provider of its own', () => {
  let server
  let caller
  beforeAll(async () => {
    server = await startServer({ env: { TESSERA_ROLES: 'provider,registry', TESSERA_LOG_LEVEL: 'debug' } })
    caller = await activatedClient(server.url)
  })
  afterAll(() => server?.stop())

  test('keeps no trace of a target in its log or database, and counts the calls', async () => {
    const target = await serveOnLoopback((response, { url: path }) =>
      path === '/telltale' ? response.end('telltale') : response.destroy(),
    )
    await relayed(`${target.url}/telltale`, {}, caller)
    await relayed(`${target.url}/telltale/broken`, {}, caller)
    await relayed(`${target.url}/telltale`, { headers: { cookie: 'telltale' } }, caller)
    expect(target.received).toHaveLength(2)

    const tables = await server.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
    const kept = [server.output()]
    for (const { tablename } of tables) kept.push(JSON.stringify(await server.sql(`SELECT * FROM "${tablename}"`)))
    expect(kept.join()).toContain(caller.instanceId)
    expect(kept.join()).not.toMatch(new RegExp(`telltale|127.0.0.1:${target.port}`))

    await server.sql('UPDATE platform_throttle SET count = 200')
    expect((await relayed(target.url, {}, caller)).status).toBe(429)
  })

  test('can switch the relay off', async () => {
    Object.assign(server.env, { TESSERA_RELAY: 'off' })
    await server.restart()
    expect((await relayed((await greeter()).url, {}, caller)).error).toBe('relay_off')
  })
})

describe('the wallet', () => {
  /** As a browser treats servers without CORS: what needs no preflight is sent, and every answer is hidden. */
  function inBrowser(decision, { isOffline = false, hasRelay = true, hidesAnswers = true } = {}) {
    const ask = vi.fn(async () => decision)
    const clock = { ahead: 0 }
    async function fetchLikeBrowser(target, init) {
      if (isOffline) throw new TypeError('Failed to fetch')
      if (target.startsWith(url) || !hidesAnswers) return fetch(target, init)
      if (!init.headers?.dpop) await fetch(target, init)
      throw new TypeError('Failed to fetch')
    }
    const direct = {
      ...activated,
      settings: { ...activated.settings, hasRelay },
      fetch: fetchLikeBrowser,
      now: () => new Date(Date.now() + clock.ahead),
    }
    return { wallet: withRelay(direct, ask), ask, clock }
  }
  const agents = ({ received }) => received.map(({ headers }) => headers['user-agent'])

  test('calls directly where it may', async () => {
    const [{ wallet, ask }, target] = [inBrowser('always', { hidesAnswers: false }), await greeter()]
    expect((await send(wallet, 'issuer', target.url)).text).toBe('hello')
    expect([ask.mock.calls, agents(target)]).toEqual([[], ['node']])
  })

  test('asks once for calls side by side, and again after ten minutes', async () => {
    const [{ wallet, ask, clock }, target] = [inBrowser('for_now'), await greeter()]
    const call = () => send(wallet, 'issuer', target.url)
    expect((await Promise.all([call(), call()])).map(({ text }) => text)).toEqual(['hello', 'hello'])
    target.received.length = 0
    await call()
    expect([ask.mock.calls, agents(target)]).toEqual([[[`127.0.0.1:${target.port}`]], ['Tessera']])
    clock.ahead = 601_000
    await call()
    expect(ask).toHaveBeenCalledTimes(2)
    expect(await listRelayConsents(wallet)).toEqual([])
  })

  test('remembers an agreement for that host alone, until it is withdrawn', async () => {
    const [target, other] = [await greeter(), await greeter()]
    await send(inBrowser('always').wallet, 'issuer', target.url)
    const { wallet } = inBrowser('no')
    expect((await send(unattended(wallet), 'issuer', target.url)).text).toBe('hello')
    await expect(send(wallet, 'issuer', other.url)).rejects.toMatchObject({ code: 'relay_declined' })
    expect(agents(other)).toEqual(['node'])
    await withdrawRelayConsent(wallet, `127.0.0.1:${target.port}`)
    await expect(send(wallet, 'issuer', target.url)).rejects.toMatchObject({ code: 'relay_declined' })
  })

  test.each([
    ['when the device is offline', { isOffline: true }, (wallet) => wallet],
    ['when its provider has no relay', { hasRelay: false }, (wallet) => wallet],
    ['for a call that the person did not start', {}, unattended],
  ])('does not ask %s', async (_, situation, as) => {
    const { wallet, ask } = inBrowser('always', situation)
    await expect(send(as(wallet), 'issuer', (await greeter()).url)).rejects.toMatchObject({ code: 'offline' })
    expect(ask).not.toHaveBeenCalled()
  })

  test('does not take the refusal of a repeated form for a verdict', async () => {
    const once = await serveOnLoopback((response) => response.writeHead(once.received.length > 1 ? 400 : 200).end())
    const answer = send(inBrowser('for_now').wallet, 'verifier', once.url, {
      method: 'POST',
      body: formBody({ a: '1' }),
    })
    await expect(answer).rejects.toMatchObject({ code: 'offline' })
    expect(once.received[1].headers['content-type']).toMatch('application/x-www-form-urlencoded')
  })

  test('learns a DPoP nonce that the server does not expose', async () => {
    const target = await serveOnLoopback((response, { headers }) =>
      response
        .writeHead(400, headers['user-agent'] === 'Tessera' ? { 'dpop-nonce': 'hidden' } : {})
        .end('{"error":"use_dpop_nonce"}'),
    )
    const { wallet } = inBrowser('for_now', { hidesAnswers: false })
    const answer = await send(wallet, 'issuer', target.url, { method: 'POST', headers: { dpop: 'proof' } })
    expect(answer.headers.get('dpop-nonce')).toBe('hidden')
  })

  test('reads an answer of the greatest size whole', async () => {
    const target = await serveOnLoopback((response) => response.end(Buffer.alloc(2 ** 21, 'x')))
    expect((await send(inBrowser('for_now').wallet, 'issuer', target.url)).text).toHaveLength(2 ** 21)
  })
})
