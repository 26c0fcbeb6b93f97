import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '@/bin/setup/paths.mjs'
import { query } from '@/e2e/support/installation'
import { sharedServer } from '@/e2e/support/shared-server'
import { migrate, readMigrations } from '@/lib/platform/database/migrate'

const first = { name: '0001_first', sql: 'CREATE TABLE a (id int);\nINSERT INTO a VALUES (1);\n' }
const second = { name: '0002_second', sql: 'INSERT INTO a VALUES (2);' }

async function emptyDatabase(): Promise<string> {
  const server = sharedServer()
  const name = `test_${randomUUID().replaceAll('-', '')}`
  await server.sql(`CREATE DATABASE ${name}`)
  onTestFinished(async () => void (await server.sql(`DROP DATABASE ${name} WITH (FORCE)`)))
  return Object.assign(new URL(server.databaseUrl), { pathname: name }).href
}

test('applies only what is missing', async () => {
  const url = await emptyDatabase()

  expect(await migrate(url, [first])).toEqual([first.name])
  expect(await migrate(url, [first, second])).toEqual([second.name])
  expect(await migrate(url, [first, second])).toEqual([])
})

test('nodes that start together apply each migration once', async () => {
  const url = await emptyDatabase()

  const applied = await Promise.all(Array.from({ length: 5 }, () => migrate(url, [first, second])))

  expect(applied.flat()).toEqual([first.name, second.name])
  expect(await query(url, 'SELECT id FROM a ORDER BY id')).toEqual([{ id: 1 }, { id: 2 }])
})

test('a failed migration leaves no trace, and the ones before it stay', async () => {
  const url = await emptyDatabase()
  const broken = { name: second.name, sql: 'INSERT INTO a VALUES (9); SELECT nonsense;' }

  await expect(migrate(url, [first, broken])).rejects.toThrow(/0002_second failed.*nonsense/)

  expect(await query(url, 'SELECT id FROM a')).toEqual([{ id: 1 }])
  expect(await migrate(url, [first, second])).toEqual([second.name])
})

test('refuses a database from a newer release', async () => {
  const url = await emptyDatabase()
  await migrate(url, [first, second])

  await expect(migrate(url, [first])).rejects.toThrow(/newer release.*0002_second/)
})

test('refuses a migration that was edited, but not for its line endings', async () => {
  const url = await emptyDatabase()
  await migrate(url, [first])

  await expect(migrate(url, [{ ...first, sql: 'SELECT 1' }])).rejects.toThrow('0001_first has changed')
  expect(await migrate(url, [{ ...first, sql: first.sql.replaceAll('\n', '\r\n') }])).toEqual([])
})

test('a Relying Party from before the console stays approved, with its keys', async () => {
  const url = await emptyDatabase()
  const migrations = readMigrations(join(root, 'prisma/migrations'))
  const id = randomUUID()
  const use = {
    id: 'default',
    privacyPolicy: 'https://bank.example/privacy',
    certificate: 'a.b.c',
    certifiedUntil: '2030-01-01T00:00:00.000Z',
  }
  await migrate(url, migrations.slice(0, 1))
  await query(url, "INSERT INTO verifier_relying_party VALUES ($1, 'Bank', 'https://bank.example/', $2)", [
    id,
    JSON.stringify([use]),
  ])
  await query(url, "INSERT INTO verifier_api_key VALUES ('one', $1), ('two', $1)", [id])

  await migrate(url, migrations)

  expect(await query(url, 'SELECT * FROM verifier_relying_party')).toMatchObject([
    { state: 'approved', legal_name: 'Bank', privacy_policy: use.privacyPolicy, redirect_uris: null, owner_id: null },
  ])
  expect(await query(url, 'SELECT digest FROM verifier_api_key WHERE expires_at IS NULL')).toHaveLength(2)
})
