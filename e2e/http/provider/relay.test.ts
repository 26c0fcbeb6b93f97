import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { activatedClient, backendClient, newKey } from '@/e2e/support/backend-client'
import { temporaryFolder } from '@/e2e/support/installation'
import { serveOnLoopback } from '@/e2e/support/loopback-server'
import { activateNodeWallet, addPid, enterPin } from '@/e2e/support/node-wallet'
import { listenOnLoopback, localhostTls } from '@/e2e/support/oidc/loopback-tls'
import { addRelyingParty, sdJwtQuery } from '@/e2e/support/relying-party'
import { startServer } from '@/e2e/support/server'
import { sharedServer } from '@/e2e/support/shared-server'
import { formBody, send } from '@/lib/wallet/http'
import { decline } from '@/lib/wallet/presentation/decline'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { listRelayConsents, withdrawRelayConsent } from '@/lib/wallet/relay/consents'
import { withRelay } from '@/lib/wallet/relay/with-relay'
import { unattended } from '@/lib/wallet/wallet'

const { url } = sharedServer()
const client = await activatedClient(url)
const activated = await activateNodeWallet(url)
const tls = await localhostTls()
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
  const folder = temporaryFolder()
  beforeAll(async () => {
    const NODE_EXTRA_CA_CERTS = join(folder, 'ca.pem')
    writeFileSync(NODE_EXTRA_CA_CERTS, tls.ca)
    server = await startServer({
      env: { TESSERA_ROLES: 'provider,registry', TESSERA_LOG_LEVEL: 'debug', NODE_EXTRA_CA_CERTS },
    })
    caller = await activatedClient(server.url)
  })
  afterAll(async () => {
    await server?.stop()
    rmSync(folder, { recursive: true })
  })

  /** Greets, or redirects to the address in `?to=`. */
  async function overTls(certificate = tls) {
    const { origin, close } = await listenOnLoopback((request, response) => {
      const location = new URL(request.url, origin).searchParams.get('to')
      return location ? response.writeHead(302, { location }).end() : response.end('hello')
    }, certificate)
    onTestFinished(close)
    return origin
  }

  test('calls over TLS, and only a server whose certificate it trusts', async () => {
    expect((await relayed(await overTls(), { method: 'POST', body: 'a=1' }, caller)).body).toBe(btoa('hello'))
    const stranger = await overTls(await localhostTls())
    expect((await relayed(stranger, {}, caller)).failure).toMatch(/^The connection failed \(.*(CERT|SIGNATURE)/)
  })

  test('follows a redirect to https, and none from https to http', async () => {
    const [secure, plain] = [await overTls(), await greeter()]
    const upgrading = await serveOnLoopback((response) => response.writeHead(301, { location: secure }).end())
    const follow = (target) => relayed(target, { redirect: 'follow' }, caller)
    expect((await follow(upgrading.url)).body).toBe(btoa('hello'))
    expect((await follow(`${secure}/?to=${secure}`)).body).toBe(btoa('hello'))
    expect((await follow(`${secure}/?to=${plain.url}`)).failure).toBe('The redirect leads from https to http.')
    expect(plain.received).toEqual([])
  })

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
    expect([ask.mock.calls, agents(target)]).toEqual([[[`127.0.0.1:${target.port}`, false]], ['Tessera']])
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

  test('is redirected by the relay only where it would be directly', async () => {
    const [{ wallet }, second] = [inBrowser('for_now'), await greeter()]
    const first = await serveOnLoopback((response) => response.writeHead(302, { location: second.url }).end())
    await expect(send(wallet, 'issuer', first.url)).rejects.toMatchObject({
      code: 'offline',
      message: expect.stringContaining('is a redirect'),
    })
    expect(second.received).toEqual([])
    expect(await (await wallet.fetch(first.url, { redirect: 'follow' })).text()).toBe('hello')
  })

  describe('with a response_uri that has no CORS', () => {
    let bank
    beforeAll(async () => {
      bank = await addRelyingParty(sharedServer())
      await addPid(activated)
    })

    /** The verifier is under the wallet's own origin, so a server in front of it plays its part. */
    async function asked(decision) {
      const { id, request_url } = await bank.ask(sdJwtQuery(['given_name']))
      const request = await openRequest(activated, request_url)
      const { responseUri } = request.reply
      const front = await serveOnLoopback(async (response, { body }) => {
        const answer = await fetch(responseUri, { method: 'POST', body: new URLSearchParams(body) })
        response.writeHead(answer.status).end(await answer.text())
      })
      request.reply.responseUri = front.url
      return { ...inBrowser(decision), request, front, status: async () => (await bank.read(id)).status }
    }

    test.each(['no', 'for_now'])('says that the answer may have arrived, before and after "%s"', async (decision) => {
      const { wallet, ask, request, front, status } = await asked(decision)
      await expect(present(wallet, request, enterPin)).rejects.toMatchObject({ code: 'answer_unconfirmed' })
      expect([ask.mock.calls, await status()]).toEqual([[[`127.0.0.1:${front.port}`, true]], 'verified'])
    })

    test('declines without a question', async () => {
      const { wallet, ask, request, status } = await asked('always')
      expect([await decline(wallet, request), ask.mock.calls, await status()]).toEqual([{}, [], 'declined'])
    })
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
