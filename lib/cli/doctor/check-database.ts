import type pg from 'pg'
import { checkKnown, type Migration } from '@/lib/platform/database/migrate'
import { type Finding, failed, failedWith, ok } from './finding'

/** With one of these the database loses what Tessera has acknowledged, or takes nothing. */
const UNSAFE: [setting: string, value: string, advice: string][] = [
  ['fsync', 'off', 'Turn it on: a crash could undo a revocation.'],
  ['synchronous_commit', 'off', 'Turn it on: a crash could undo a revocation.'],
  ['transaction_read_only', 'on', 'Point DATABASE_URL at the primary, with a user that may write.'],
]

export async function checkDatabase(client: pg.Client): Promise<Finding[]> {
  const { rows } = await client.query<{ name: string; setting: string }>('SELECT name, setting FROM pg_settings')
  const settings = new Map(rows.map(({ name, setting }) => [name, setting]))
  const problems = UNSAFE.filter(([name, value]) => settings.get(name) === value).map(([name, value, advice]) =>
    failed(`PostgreSQL's ${name} is ${value}.`, advice),
  )
  if (problems.length > 0) return problems
  return [ok(`PostgreSQL ${settings.get('server_version')} at ${client.host}:${client.port} commits durably.`)]
}

export async function checkMigrations(client: pg.Client, migrations: Migration[]): Promise<Finding[]> {
  const { rowCount } = await client.query(`SELECT 1 WHERE to_regclass('_migrations') IS NOT NULL`)
  const applied = rowCount
    ? (await client.query<{ name: string; checksum: string }>('SELECT name, checksum FROM _migrations')).rows
    : []
  try {
    for (const entry of applied) checkKnown(entry, migrations)
  } catch (error) {
    return failedWith(error, 'Run the release that last migrated this database, or a later one.')
  }
  const missing = migrations.map(({ name }) => name).filter((name) => !applied.some((entry) => entry.name === name))
  if (missing.length === 0) return [ok(`All ${applied.length} are applied.`)]
  return [failed(`Not applied: ${missing.join(', ')}.`, 'Make a backup, then run "tessera start", which migrates.')]
}
