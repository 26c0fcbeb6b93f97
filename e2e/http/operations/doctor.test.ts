import { existsSync } from 'node:fs'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { randomToken } from '@/lib/formats/bytes'
import { startEidServer } from '../../support/eid/eid-server'
import { query } from '../../support/installation'
import { serveOnLoopback } from '../../support/loopback-server'
import { listenOnLoopback, localhostTls } from '../../support/oidc/loopback-tls'
import { startOidcProvider } from '../../support/oidc/provider'
import { startServer } from '../../support/server'
import { runCli } from '../../support/tessera-process'
import { newSite } from '../launcher/harness'
import { newDatabase, startSmtp } from './harness'

const CHECKS = [
  'settings',
  'database',
  'migrations',
  'clock',
  'key store',
  'certificates',
  'mail',
  'identity source',
  'origins',
]

const server = await startServer({ env: { DATABASE_URL: (await newDatabase()).url, TESSERA_SECRET: randomToken() } })
const smtp = await startSmtp({
  allowInsecureAuth: true,
  onAuth: ({ password }, _session, answer) =>
    password === 'right' ? answer(null, { user: 'tessera' }) : answer(new Error(`${password} is wrong`)),
})
afterAll(() => Promise.all([server.stop(), smtp.stop()]))

async function examine(changes = {}, env = server.env) {
  const { code, stdout, stderr } = await runCli({ ...env, ...changes }, 'doctor', '--json')
  const { ok, results } = JSON.parse(stdout)
  expect([...new Set(results.map(({ check }) => check))]).toEqual(CHECKS)
  const withStatus = (wanted) => results.filter(({ status }) => status === wanted)
  expect([code, ok]).toEqual(withStatus('failed').length > 0 ? [1, false] : [0, true])
  for (const { advice } of [...withStatus('failed'), ...withStatus('warning')]) expect(advice).toMatch(/\w+ \w+/)
  const lines = (status) => withStatus(status).map(({ check, message }) => `${check}: ${message}`)
  return {
    text: stdout + stderr,
    ok: lines('ok'),
    failed: lines('failed'),
    warned: lines('warning'),
    skipped: lines('skipped'),
  }
}

const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern))

async function change(statement, undo) {
  await server.sql(statement)
  onTestFinished(() => server.sql(undo))
}

const clockAhead = (seconds) => ({
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(`const now = Date.now; Date.now = () => now() + ${seconds}000`)}`,
})

test('a sound installation passes every check', async () => {
  const { code, stdout } = await server.cli('doctor')
  expect(stdout.trimEnd().split('\n')).toEqual(
    matching(...[...CHECKS, ...Array(4).fill('origins')].map((check) => `^ok +${check} +\\S`)),
  )
  expect(code).toBe(0)
})

test('unsafe settings are all named, each with what to do, and nothing else is tried', async () => {
  const { code, stdout } = await runCli({ ...server.env, TESSERA_MODE: 'production' }, 'doctor')
  for (const setting of ['URL', 'WALLET_URL', 'IDENTITY_SOURCE', 'KEY_STORE']) {
    expect(stdout).toMatch(
      new RegExp(`^failed +settings +In production, TESSERA_${setting} must .*\n +Correct it`, 'm'),
    )
  }
  expect([code, stdout.match(/^skipped/gm).length]).toEqual([1, CHECKS.length - 1])
})

test('doubtful settings, a clock that is a little off and a slow outbox are warnings, which do not fail', async () => {
  await change(
    `INSERT INTO platform_mail (id, sealed_mail, due_at, created_at)
     VALUES (gen_random_uuid(), '', now() + interval '1 day', now() - interval '1 hour')`,
    'DELETE FROM platform_mail',
  )
  const { failed, warned } = await examine({
    TESSERA_HOST: '0.0.0.0',
    TESSERA_METRICS_HOST: '0.0.0.0',
    TESSERA_METRICS_PORT: '9464',
    ...clockAhead(15),
  })
  expect(failed).toEqual([])
  expect(warned).toEqual(
    matching(
      /^settings: .*this demo/,
      /^settings: Metrics/,
      /^clock: \d+ seconds ahead/,
      /^mail: The outbox holds 1, the oldest for 6\d/,
    ),
  )
})

test('a database that refuses is named without its password, and what needs none is still checked', async () => {
  const DATABASE_URL = Object.assign(new URL(server.databaseUrl), { password: 'hunter2' }).href
  const { failed, skipped, text } = await examine({ DATABASE_URL })
  expect(failed).toEqual(matching(/^database: Cannot use the database at .*password authentication failed/))
  expect(skipped).toEqual(matching(/^migrations/, /^clock/, /^key store/, /^certificates/))
  expect(text).not.toContain('hunter2')
})

test('a database that is empty and not durable fails, and is left as it was', async () => {
  const { name, url } = await newDatabase()
  await server.sql(`ALTER DATABASE ${name} SET synchronous_commit = off`)
  const { failed } = await examine({ DATABASE_URL: url })
  expect(failed).toEqual(matching(/^database: .*synchronous_commit is off/, /^migrations: Not applied: 0001_/))
  expect(await query(url, "SELECT 1 FROM pg_tables WHERE schemaname = 'public'")).toEqual([])
})

test('a data folder that was never started is not made', async () => {
  const site = await newSite({ env: { TESSERA_URL: server.url } })
  expect((await examine({}, site.env)).failed).toEqual([`database: There is no database in ${site.dataDir}.`])
  expect(existsSync(site.dataDir)).toBe(false)
})

test("a newer release's database and a clock that is far off fail", async () => {
  await change(
    "INSERT INTO _migrations VALUES ('9999_future', '')",
    "DELETE FROM _migrations WHERE name = '9999_future'",
  )
  const { failed } = await examine(clockAhead(-120))
  expect(failed).toEqual(matching(/^migrations: .*newer release.*9999_future/, /^clock: 1[12]\d seconds behind/))
})

test('another secret fails the key store', async () => {
  const { failed } = await examine({ TESSERA_SECRET: randomToken() })
  expect(failed).toEqual(matching(/^key store: TESSERA_SECRET is not the secret/))
})

test('a key that is not the recorded one fails, as does an ended certificate; one that ends soon is a warning', async () => {
  await change(
    `CREATE TABLE intact AS SELECT * FROM platform_key;
     UPDATE platform_key SET certified_until = now() - interval '1 day' WHERE purpose = 'issuer/credential';
     UPDATE platform_key SET certified_until = now() + interval '9 days' WHERE purpose = 'issuer/metadata';
     UPDATE platform_key SET public_jwk = (SELECT public_jwk FROM intact WHERE purpose = 'issuer/metadata')
       WHERE purpose = 'provider/wallet-attestation'`,
    `UPDATE platform_key k SET certified_until = i.certified_until, public_jwk = i.public_jwk
       FROM intact i WHERE i.purpose = k.purpose; DROP TABLE intact`,
  )
  const { failed, warned } = await examine()
  expect(failed).toEqual(
    matching(/^key store: .*provider\/wallet-attestation/, /^certificates: .*issuer\/credential ended/),
  )
  expect(warned).toEqual(matching(/^certificates: .*issuer\/metadata ends/))
})

test('mail and an OpenID provider pass while they answer, and fail when they refuse', async () => {
  const upstream = await startOidcProvider()
  onTestFinished(upstream.close)
  upstream.register(server.url)
  const sound = await examine({ ...upstream.env, TESSERA_SMTP_URL: `smtp://tessera:right@${smtp.host}` })
  expect(sound.ok).toEqual(expect.arrayContaining(matching(/^mail: .* accepts/, /^identity source: The oidc source/)))

  upstream.isDown = true
  const { failed, text } = await examine({ ...upstream.env, TESSERA_SMTP_URL: `smtp://tessera:hunter2@${smtp.host}` })
  expect(failed).toEqual(
    matching(/^mail: .*refuses the user or the password/, /^identity source: .*could not be reached/),
  )
  expect(text).not.toContain('hunter2')
})

test('an eID-Server passes without a session being opened, and fails if it does not know our signature', async () => {
  const eid = await startEidServer()
  onTestFinished(eid.close)
  expect((await examine(eid.env)).ok).toContain('identity source: The eid source answers.')
  expect(eid.sessions.size).toBe(0)

  const { cert, key } = eid.parties.serverSigning
  const { failed } = await examine({
    ...eid.env,
    TESSERA_EID_SIGNING_CERT: eid.file(cert),
    TESSERA_EID_SIGNING_KEY: eid.file(key),
  })
  expect(failed).toEqual(matching(/^identity source: getResult .* internalError/))
})

test('each way in which a public address can be wrong is told apart', async () => {
  const stranger = await serveOnLoopback((response, { url }) => response.writeHead(url === '/wallet' ? 200 : 502).end())
  const untrusted = await listenOnLoopback((_request, response) => response.end(), await localhostTls())
  onTestFinished(untrusted.close)
  const { failed } = await examine({
    TESSERA_WALLET_URL: stranger.url,
    TESSERA_PROVIDER_URL: stranger.url,
    TESSERA_ISSUER_URL: `http://127.0.0.1:${server.env.PORT}`,
    TESSERA_VERIFIER_URL: untrusted.origin,
  })
  expect(failed).toEqual(
    matching(/not as Tessera does/, /answers 502/, /names another issuer/, /cannot be reached \(\w*(CERT|SIGNATURE)/),
  )
})

test('in production it warns of keys in software and of no proxy, and wants TLS for mail', async () => {
  const untrusted = await listenOnLoopback((_request, response) => response.end(), await localhostTls())
  onTestFinished(untrusted.close)
  const { failed, warned } = await examine({
    TESSERA_MODE: 'production',
    TESSERA_KEY_STORE: 'software',
    TESSERA_ROLES: 'provider',
    TESSERA_URL: untrusted.origin,
    TESSERA_SMTP_URL: `smtp://tessera:right@${smtp.host}`,
  })
  expect(warned).toEqual(matching(/^settings: All clients share/, /^settings: Whoever has the database/))
  expect(failed).toEqual(matching(/^mail: .*cannot be used \(ETLS\)/, /^origins: /))
})
