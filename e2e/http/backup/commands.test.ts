import { randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { openBackupFile, readChunks } from '@/lib/cli/backup/read-backup-file'
import { writeBackupFile } from '@/lib/cli/backup/write-backup-file'
import { query, temporaryFolder } from '../../support/installation'
import { addRelyingParty } from '../../support/relying-party'
import { startServer } from '../../support/server'
import { sharedServer } from '../../support/shared-server'
import { runCli } from '../../support/tessera-process'
import { newSite } from '../launcher/harness'
import { prove } from '../provider/node-wallets'
import { walletWithPid } from '../wallet/harness'
import { contentOf, mustRun } from './harness'

const SECRET = randomBytes(32).toString('base64url')
const ODD_TEXT = 'Grüße, "a" \\N (b),\n\t{c} \'; -- 🪪'
const folder = temporaryFolder()
const file = join(folder, 'good.backup')
const owner = `owner_${randomBytes(6).toString('hex')}`
const databases = []

let source, port, bank, wallet, atBackup

/** The settings of a node on an empty outside database, whose user is no superuser. */
async function newDatabase() {
  const name = `${owner}_${databases.length}`
  databases.push(name)
  await sharedServer().sql(`CREATE DATABASE ${name} OWNER ${owner}`)
  const url = Object.assign(new URL(sharedServer().databaseUrl), { username: owner, password: owner, pathname: name })
  const env = { DATABASE_URL: url.href, TESSERA_SECRET: SECRET, TESSERA_DATA_DIR: join(folder, `data-${name}`) }
  return { env, url: url.href, cli: (...args) => runCli(env, ...args) }
}

async function chunksIn(path) {
  const chunks = []
  for await (const chunk of readChunks(openBackupFile(path), SECRET)) chunks.push(chunk)
  return chunks
}

/** A backup that is whole and rightly sealed, with other content. */
async function rewritten(name, facts, edit = (chunks) => chunks) {
  const { release, createdAt, addresses, migrations } = openBackupFile(file).header
  const path = join(folder, name)
  await writeBackupFile(
    path,
    { release, createdAt, addresses, migrations, ...facts },
    SECRET,
    edit(await chunksIn(file)),
  )
  return path
}

function fileWith(name, content) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

function expectRefusal({ code, stdout, stderr }, message, exitCode = 1) {
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/\n\s+at /)
  expect({ code, stdout }).toEqual({ code: exitCode, stdout: '' })
}

beforeAll(async () => {
  await sharedServer().sql(`CREATE ROLE ${owner} LOGIN PASSWORD '${owner}'`)
  source = await newDatabase()
  const server = await startServer({ env: source.env })
  try {
    port = server.env.PORT
    bank = await addRelyingParty(server)
    wallet = await walletWithPid(server)
  } finally {
    await server.stop()
  }
  await query(
    source.url,
    `INSERT INTO account_audit_entry (action, details)
     SELECT $1, (ARRAY['null', '{"n": 1.10}'])[n % 2 + 1]::jsonb FROM generate_series(1, 2500) n`,
    [ODD_TEXT],
  )
  await query(
    source.url,
    `INSERT INTO registry_publication (name, sequence, digest, content, issued_at)
     VALUES ('relying-parties.2.crl', 7, '', '', now())`,
  )
  await mustRun(source, 'backup', file)
  atBackup = await contentOf(source.url)
})

afterAll(async () => {
  for (const name of databases) await sharedServer().sql(`DROP DATABASE ${name} WITH (FORCE)`)
  await sharedServer().sql(`DROP ROLE ${owner}`)
  rmSync(folder, { recursive: true })
})

test('a backup is for its owner alone, and shows neither a given secret nor any data', () => {
  expect(statSync(file).mode & 0o777).toBe(0o600)
  const bytes = readFileSync(file)
  for (const text of [SECRET, owner, 'Test Bank']) expect(bytes.includes(text)).toBe(false)
  expect(Object.keys(openBackupFile(file).header)).not.toContain('secret')
})

test('an outside database comes back row for row, with its rules, but for what a restore ends', async () => {
  const target = await newDatabase()
  await mustRun(target, 'restore', file)

  const restored = await contentOf(target.url)
  expect(Object.keys(restored).sort()).toEqual(Object.keys(atBackup).sort())
  const changed = Object.keys(restored).filter((name) => String(restored[name]) !== String(atBackup[name]))
  const ended = ['account_factor', 'account_password_link', 'account_session', 'signer_account']
  const renewed = ['platform_key', 'platform_status_list', 'registry_publication']
  expect([...ended, ...renewed]).toEqual(expect.arrayContaining(changed))
  expect(restored.account_audit_entry.length).toBeGreaterThanOrEqual(2500)
  expect(await query(target.url, 'SELECT name FROM registry_publication WHERE sequence < 1000')).toEqual([])

  const rules = `SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint
    WHERE connamespace = 'public'::regnamespace ORDER BY 1, 2`
  expect(await query(target.url, rules)).toEqual(await query(source.url, rules))
  await query(target.url, "INSERT INTO account_audit_entry (action, details) VALUES ('next', '{}')")
  await expect(query(target.url, 'DELETE FROM account_audit_entry')).rejects.toThrow('append-only')
  expect(existsSync(target.env.TESSERA_DATA_DIR)).toBe(false)
})

test('it serves from an embedded database of another version, which cannot be replaced while it does', async () => {
  const site = await newSite({ env: { PORT: port, TESSERA_SECRET: SECRET, TESSERA_POSTGRES_VERSION: '18' } })
  await mustRun(site, 'restore', file)
  await site.start()

  expectRefusal(await site.cli('restore', file, '--replace'), /already running/)
  expect((await prove(wallet, bank)).status).toBe('verified')
  expect(existsSync(join(site.dataDir, 'secret'))).toBe(false)
})

test('a backup is of one moment, whatever is committed while it runs', async () => {
  const target = await newDatabase()
  await mustRun(target, 'restore', file)
  const writer = new pg.Client(target.url)
  await writer.connect()
  let isWriting = true
  // Each statement adds a row to an early table and to a late one.
  const writing = (async () => {
    for (let n = 0; isWriting; n++) {
      await writer.query(
        `WITH early AS (INSERT INTO account_audit_entry (action, details) VALUES ('paired', '{}'))
         INSERT INTO shop_erasure (id, outcome) VALUES ($1, 'paired')`,
        [n],
      )
    }
  })()
  const path = join(folder, 'busy.backup')
  await mustRun(target, 'backup', path).finally(async () => {
    isWriting = false
    await writing.finally(() => writer.end())
  })

  const chunks = await chunksIn(path)
  const paired = (name) =>
    chunks.flatMap(({ table, rows }) => (table === name ? rows : [])).filter((row) => row.includes('paired')).length
  expect(paired('shop_erasure')).toBeGreaterThan(0)
  expect(paired('account_audit_entry')).toBe(paired('shop_erasure'))
})

test('a file that cannot be restored is refused, and the database stays as it was', async () => {
  const bytes = readFileSync(file)
  const { migrations } = openBackupFile(file).header
  const withoutAccounts = (chunks) => chunks.filter(({ table }) => table !== 'account')
  const otherColumns = (chunks) => chunks.map((chunk) => ({ ...chunk, columns: chunk.columns.toReversed() }))

  for (const [path, message, code] of [
    [join(folder, 'missing'), /no such file/, 2],
    [fileWith('dump.sql', '-- PostgreSQL database dump\n'), /is not a Tessera backup/],
    [fileWith('last-byte', bytes.subarray(0, -1)), /cut short or damaged/],
    [await rewritten('newer', { migrations: [...migrations, { name: '9999_next', checksum: '' }] }), /newer.*9999/],
    // These two fail after the old tables have been dropped.
    [await rewritten('orphans', {}, withoutAccounts), /is as it was: .*foreign key/],
    [await rewritten('columns', {}, otherColumns), /not as its migrations make it/],
  ]) {
    expectRefusal(await source.cli('restore', path, '--replace'), message, code)
  }
  expect(await contentOf(source.url)).toEqual(atBackup)
})

test('a restore needs the secret, and makes nothing without it', async () => {
  const env = { TESSERA_DATA_DIR: join(folder, 'never-made') }
  expectRefusal(await runCli(env, 'restore', file), /Set TESSERA_SECRET/)
  expectRefusal(await runCli({ ...env, TESSERA_SECRET: 'x'.repeat(32) }, 'restore', file), /is not the secret/)
  expect(existsSync(env.TESSERA_DATA_DIR)).toBe(false)
})

test('an installation is replaced only when that is asked for, and not while something is connected', async () => {
  expectRefusal(await source.cli('restore', file), /holds an installation.*--replace/)
  const node = new pg.Client(source.url)
  await node.connect()
  onTestFinished(() => node.end())
  expectRefusal(await source.cli('restore', file, '--replace'), /in use/)
  expect(await contentOf(source.url)).toEqual(atBackup)
})

test("replacing another installation takes nothing over from it, and keeps its secret and others' tables", async () => {
  const { env, url } = await newDatabase()
  const demo = { cli: (...args) => runCli({ ...env, TESSERA_SECRET: '' }, ...args) }
  await mustRun(demo, 'staff', 'list')
  const former = readFileSync(join(env.TESSERA_DATA_DIR, 'secret'), 'utf8')
  await query(url, "CREATE TABLE theirs AS SELECT 'kept' AS text")
  expect(await mustRun(demo, 'backup', join(folder, 'demo.backup'))).toMatchObject({
    holds_secret: true,
    stderr: expect.stringMatching(/not Tessera's: theirs[\s\S]*holds this installation's secret/),
  })

  const withSecret = await rewritten('with-secret', { secret: SECRET })
  expect(await mustRun(demo, 'restore', withSecret, '--replace')).toMatchObject({ kept_revocations: false })

  const secrets = readdirSync(env.TESSERA_DATA_DIR).filter((name) => name.startsWith('secret'))
  const contents = secrets.sort().map((name) => readFileSync(join(env.TESSERA_DATA_DIR, name), 'utf8'))
  expect(contents).toEqual([`${SECRET}\n`, former])
  expect(await query(url, 'SELECT text FROM theirs')).toEqual([{ text: 'kept' }])
})

test('a backup that would be of no use is refused, and leaves no file', async () => {
  const output = join(folder, 'output')
  mkdirSync(output)
  const path = join(output, 'x.backup')
  const before = readFileSync(file)

  expectRefusal(await source.cli('backup', file), /exists already/)
  expectRefusal(await source.cli('backup', join(output, 'no', 'folder')), /Cannot write .*ENOENT/)
  expectRefusal(await runCli({ ...source.env, TESSERA_SECRET: 'x'.repeat(32) }, 'backup', path), /is not the secret/)
  expectRefusal(await runCli({ TESSERA_DATA_DIR: join(output, 'typo') }, 'backup', path), /no installation in/)
  expectRefusal(await (await newDatabase()).cli('backup', path), /holds no installation/)
  async function* lostHalfway() {
    yield { table: 'account', columns: [], rows: [] }
    throw new Error('The connection is lost.')
  }
  await expect(writeBackupFile(path, {}, SECRET, lostHalfway())).rejects.toThrow('connection is lost')

  expect(readdirSync(output)).toEqual([])
  expect(readFileSync(file).equals(before)).toBe(true)
})
