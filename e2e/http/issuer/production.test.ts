import { rmSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { afterAll, expect, test, vi } from 'vitest'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { succeeded } from '../../support/foreign/http'
import { newKey } from '../../support/foreign/jwt'
import { startProvider } from '../../support/foreign/provider'
import { readCopy } from '../../support/foreign/read-credentials'
import { ForeignWallet } from '../../support/foreign-wallet'
import { temporaryFolder } from '../../support/installation'
import { listenOnLoopback, localhostTls } from '../../support/oidc/loopback-tls'
import { startOidcProvider } from '../../support/oidc/provider'
import { Visitor } from '../../support/oidc/visitor'
import { startServer } from '../../support/server'
import { runCli } from '../../support/tessera-process'
import { changeRecord } from './database'

const tls = await localhostTls()
const folder = temporaryFolder()
writeFileSync(join(folder, 'ca.pem'), tls.ca)

const upstream = await startOidcProvider({ tls })
const port = await freePort()
const origin = `https://localhost:${port}`
const server = await startServer({
  env: {
    ...upstream.env,
    PORT: String(port),
    NODE_EXTRA_CA_CERTS: join(folder, 'ca.pem'),
    TESSERA_MODE: 'production',
    TESSERA_KEY_STORE: 'software',
    TESSERA_HOST: '127.0.0.1',
    TESSERA_ROLES: 'issuer,registry',
    TESSERA_URL: origin,
    TESSERA_SECRET: 'a secret that is long enough for production',
  },
})
upstream.register(origin)

const walletProvider = await startProvider(server)
const plainLists = new URL(walletProvider.newEntry().uri).origin
const lists = await listenOnLoopback((incoming, outgoing) => {
  request(plainLists + incoming.url, (answer) => answer.pipe(outgoing.writeHead(200, answer.headers))).end()
}, tls)

afterAll(async () => {
  await server.stop()
  for (const other of [upstream, walletProvider, lists]) other.close()
  rmSync(folder, { recursive: true })
})

/** Does the work of the proxy that ends TLS. */
const reach = (url: string) => url.replace(origin, server.url)

async function withRequest() {
  const keys = { instance: await newKey(), dpop: await newKey(), holder: await newKey() }
  const wallet = new ForeignWallet(`${origin}/issuer`, walletProvider, keys)
  for (const entry of Object.values(wallet.status)) entry.uri = entry.uri.replace(plainLists, lists.origin)
  wallet.post = async (...call) => {
    const direct = new ForeignWallet(reach(wallet.issuer), walletProvider, keys)
    const answer = await direct.post(...call)
    wallet.dpopNonce = direct.dpopNonce ?? wallet.dpopNonce
    return answer
  }
  wallet.challenge = succeeded(await wallet.post('session')).body.attestation_challenge
  // The server takes a few seconds to see a new trust anchor.
  await vi.waitFor(async () => succeeded(await wallet.push()), { timeout: 60_000, interval: 100 })
  return { wallet, browser: new Visitor({ ca: tls.ca, reach }) }
}

test('in production a PID is issued and refilled, but never from a specimen card', async () => {
  const { wallet, browser } = await withRequest()
  expect((await browser.send(wallet.page('authorize'))).text).not.toContain('name="card"')
  const begun = await browser.send(wallet.page('identify'), { form: { card: 'erika', pin: '123456' } })
  expect(begun.cookies).toEqual([expect.stringMatching(/^__Host-.*; HttpOnly; SameSite=Lax; Secure$/)])

  const response = await browser.next(await browser.signIn(begun.location, upstream.addAccount()))
  wallet.code = response.searchParams.get('code')
  succeeded(await wallet.redeem())
  succeeded(await wallet.refresh())
  const { credentials } = await wallet.batch('pid_sd_jwt', 1)
  expect((await readCopy(credentials[0])).attributes).toMatchObject({ family_name: 'Nordmann' })

  await changeRecord(server, wallet, "identity_source = 'specimen'")
  expect((await wallet.refresh()).body.error_description).toContain('specimen card')
  const offer = { form: { configuration: 'library_card_sd_jwt' } }
  expect((await browser.send(`${origin}/issuer/specimen-offer`, offer)).status).toBe(404)
})

test.each(['authorization_endpoint', 'pushed_authorization_request_endpoint'])(
  'in production an http %s is not used',
  async (name) => {
    const { wallet, browser } = await withRequest()
    const calls = vi.fn((_request, response) => response.end())
    const plain = await listenOnLoopback(calls)
    upstream.tamper = { discovery: ({ body }) => Object.assign(body, { [name]: plain.origin }) }
    const page = await browser.next(wallet.page('identify'), { form: {} }).finally(plain.close)
    upstream.tamper = {}
    expect(page.href).toBe(wallet.page('authorize', { error: 'unavailable' }))
    expect(calls).not.toHaveBeenCalled()
  },
)

test('in production an http provider stops the start', async () => {
  const env = { ...server.env, TESSERA_OIDC_ISSUER: upstream.issuer.replace('https', 'http') }
  const { code, stderr } = await runCli(env, 'start')
  expect([code, stderr]).toEqual([1, expect.stringContaining('TESSERA_OIDC_ISSUER must be an https URL')])
})

test("a command needs none of the provider's settings", async () => {
  const { TESSERA_DATA_DIR, TESSERA_SECRET, TESSERA_BUILD } = server.env
  const env = { TESSERA_DATA_DIR, TESSERA_SECRET, TESSERA_BUILD }
  const { stdout, stderr } = await runCli(env, 'source', 'add', '--name', 'Civil register', '--pids-of', 'oidc')
  expect(stdout, stderr).toContain(`"pids_of": "${upstream.issuer}/"`)
})
