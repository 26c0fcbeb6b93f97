import { afterAll, expect, test } from 'vitest'
import { addRelyingParty, sdJwtQuery } from '@/e2e/support/relying-party'
import { startServer } from '@/e2e/support/server'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { requestUriOf } from './harness'

const port = await freePort()
const verifier = `http://127.0.0.1:${port}`
const server = await startServer({
  env: {
    PORT: String(port),
    TESSERA_ROLES: 'verifier',
    TESSERA_VERIFIER_URL: verifier,
    TESSERA_WALLET_URL: 'https://wallet.example',
  },
})
afterAll(server.stop)

test.each([
  ['GET', '/wallet'],
  ['POST', '/provider/session'],
  ['POST', '/provider/signer/signatures'],
  ['POST', '/issuer/nonce'],
  ['GET', '/issuer/authorize'],
  ['GET', '/.well-known/openid-credential-issuer/issuer'],
  ['GET', '/trust/issuers.pem'],
])('a node that is only a verifier does not serve %s %s', async (method, path) => {
  expect((await fetch(server.url + path, { method })).status).toBe(404)
})

test.each(['/healthz', '/shop'])('it serves %s', async (path) => {
  expect((await fetch(server.url + path)).status).toBe(200)
})

test("it makes no key of the provider's or the issuer's", async () => {
  const rows = await server.sql("SELECT DISTINCT split_part(purpose, '/', 1) AS holder FROM platform_key ORDER BY 1")
  expect(rows.map(({ holder }) => holder)).toEqual(['accounts', 'platform', 'registry', 'shop', 'verifier'])
})

test("its links name each role's own origin, whichever address was called", async () => {
  const created = await (await addRelyingParty(server)).ask(sdJwtQuery(['family_name']))
  expect(new URL(created.wallet_url).origin).toBe('https://wallet.example')
  expect(new URL(requestUriOf(created)).origin).toBe(verifier)
  expect((await fetch(requestUriOf(created))).status).toBe(200)
})
