import { expect, test } from '@playwright/test'
import { ROLES } from '@/lib/platform/config'
import { application } from '../support/developer'
import { query } from '../support/installation'
import { portalClient } from '../support/portal-client'
import { runCli } from '../support/tessera-process'
import { closeAll, loggedErrors, prepareCluster } from './support/cluster'
import { JOURNEYS } from './support/journeys'
import { openAccount } from './support/person'

const ADDRESSES = {
  wallet: ['GET /wallet', 'GET /wallet/manifest.webmanifest'],
  provider: ['POST /provider/session', 'GET /provider/status/1', 'GET /portal/link'],
  issuer: ['POST /issuer/nonce', 'GET /issuer/status/1', 'GET /.well-known/openid-credential-issuer/issuer'],
  verifier: ['GET /shop', 'GET /verifier/reference', 'GET /portal/developer'],
  registry: ['GET /trust/issuers.pem', 'GET /trust/relying-parties.crl', 'GET /trust/status/1'],
}

/** One table that only this role has any business with. */
const TABLES = {
  provider: 'signer_seed',
  issuer: 'issuer_record',
  verifier: 'verifier_request',
  registry: 'registry_certificate',
}

const closers = []
const nodes = {}
let cluster
let grant

test.describe.configure({ mode: 'serial' })

test.beforeAll(async () => {
  test.setTimeout(240_000)
  const { env, postgres, newNode, serve } = await prepareCluster(closers)
  grant = (role, user) => runCli({ ...nodes[role].env, DATABASE_URL: env.DATABASE_URL }, 'database', 'grant', user)
  for (const role of ROLES) {
    await postgres.addUser(role)
    nodes[role] = await newNode({ TESSERA_ROLES: role, DATABASE_URL: postgres.urlFor(role) })
  }
  for (const result of await Promise.all(ROLES.map((role) => grant(role, role))))
    expect(result).toMatchObject({ code: 0 })
  cluster = await serve(Object.fromEntries(ROLES.map((role) => [role, [nodes[role]]])))
})
test.afterAll(() => closeAll(closers))

const asUserOf = (role, text) => query(cluster.postgres.urlFor(role), text)

test('the journeys work with one node and one limited database user for each role', async () => {
  const person = {}
  for (const [name, journey] of Object.entries(JOURNEYS)) await test.step(name, () => journey(cluster, person))
})

test('each role shows its own part of the portal, and the registry certifies what the verifier stores', async () => {
  const { email, browser } = await openAccount(cluster)
  const at = (role) => {
    const client = portalClient(nodes[role].url, { origin: cluster.origins.provider })
    for (const cookie of browser.cookies) client.cookies.set(...cookie)
    return client
  }
  expect(await at('verifier').act('purge-account', { email })).toMatchObject({ status: 409, code: 'provider_only' })
  const { id } = await at('verifier').must('register-party', { application: application() })
  expect(await at('provider').act('purge-account', { email })).toMatchObject({ status: 409, code: 'owns_parties' })
  expect((await (await at('verifier').request('/portal/export')).json()).relying_parties).toMatchObject([{ id }])

  await cluster.postgres.sql("UPDATE account SET role = 'admin' WHERE email = $1", [email])
  const pages = {
    provider: ['', '/staff', '/staff/wallets', '/staff/accounts', '/staff/rules'],
    issuer: ['/staff/credentials', '/staff/offers', '/staff/incidents'],
    verifier: ['/staff/relying-parties', `/staff/relying-parties/${id}`, `/developer/${id}/certificates`],
  }
  for (const [role, paths] of Object.entries(pages)) {
    for (const path of [...paths, '/security', '/data', '/export', '/staff/audit']) {
      expect((await at(role).request(`/portal${path}`)).status, `${role}: /portal${path}`).toBe(200)
    }
  }

  await cluster.postgres.sql(
    "UPDATE verifier_relying_party SET state = 'approved', revision = revision + 1 WHERE id = $1",
    [id],
  )
  await expect
    .poll(() => cluster.postgres.sql('SELECT id FROM registry_certificate WHERE holder = $1', [id]))
    .not.toEqual([])
})

test('a node serves nothing of another role', async () => {
  for (const role of ROLES) {
    for (const [owner, addresses] of Object.entries(ADDRESSES)) {
      for (const [method, path] of addresses.map((address) => address.split(' '))) {
        const { status } = await fetch(nodes[role].url + path, { method })
        expect(status, `${role}: ${method} ${path}`).toBe(owner === role ? 200 : 404)
      }
    }
  }
})

test('no request or job has asked the database for more than its role has', () => {
  expect(cluster.postgres.log()).not.toMatch(/permission denied|row-level security/)
  expect(loggedErrors(cluster)).toEqual([])
})

test("a node's database user is refused the other roles' tables, keys and status lists", async () => {
  for (const role of ROLES) {
    for (const [, table] of Object.entries(TABLES).filter(([owner]) => owner !== role)) {
      await expect(asUserOf(role, `SELECT 1 FROM ${table}`), `${role}: ${table}`).rejects.toThrow('permission denied')
    }
  }
  const keysOf = async (role, condition = 'true') =>
    (
      await asUserOf(
        role,
        `SELECT DISTINCT split_part(purpose, '/', 1) AS holder FROM platform_key WHERE ${condition} ORDER BY 1`,
      )
    ).map(({ holder }) => holder)
  expect(await keysOf('provider')).toEqual(['accounts', 'platform', 'provider', 'signer'])
  expect(await keysOf('issuer')).toEqual(['accounts', 'issuer', 'platform'])
  expect(await keysOf('verifier')).toEqual(['accounts', 'platform', 'shop', 'verifier'])
  expect(await keysOf('registry', 'public_jwk IS NULL')).toEqual(['platform'])
  await expect(asUserOf('wallet', 'SELECT reference FROM platform_key')).rejects.toThrow('permission denied')
  expect(await asUserOf('issuer', 'SELECT DISTINCT owner FROM platform_status_entry')).toEqual([{ owner: 'issuer' }])
})

test('a node does not start on a user that lacks its role, or before the owner has migrated', async () => {
  const start = async (changes) => {
    await nodes.issuer.kill()
    return runCli({ ...nodes.issuer.env, ...changes }, 'start')
  }
  const refusal = (reason) => ({ code: 1, stderr: expect.stringMatching(`${reason}.*tessera database grant`) })
  expect(await start({ DATABASE_URL: cluster.postgres.urlFor('provider') })).toMatchObject(
    refusal('no key for issuer/'),
  )
  await cluster.postgres.addUser('stranger')
  expect(await start({ DATABASE_URL: cluster.postgres.urlFor('stranger') })).toMatchObject(refusal('permission denied'))

  await cluster.postgres.sql('CREATE TABLE held AS SELECT * FROM _migrations ORDER BY name DESC LIMIT 1')
  await cluster.postgres.sql('DELETE FROM _migrations WHERE name IN (SELECT name FROM held)')
  expect(await start()).toMatchObject(refusal('lacks the migration'))
  await cluster.postgres.sql('INSERT INTO _migrations SELECT * FROM held; DROP TABLE held')
})

test('a grant replaces the last, and is refused for a user who is missing or cannot be limited', async () => {
  expect(await grant('wallet', 'issuer')).toMatchObject({ code: 0 })
  await expect(asUserOf('issuer', 'SELECT 1 FROM issuer_record')).rejects.toThrow('permission denied')
  expect(await grant('wallet', 'no "one"')).toMatchObject({ code: 2, stderr: expect.stringContaining('has no user') })
  expect(await grant('wallet', 'tessera')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cannot be limited'),
  })
})
