import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'

const LEDGER = `CREATE TABLE _migrations (
  name text PRIMARY KEY, checksum text NOT NULL, applied_at timestamptz NOT NULL DEFAULT now())`

/** SQL with which a superuser makes the same database on any PostgreSQL. The npm package has no pg_dump. */
export async function dumpSql(databaseUrl, migrationsFolder) {
  const client = new pg.Client(databaseUrl)
  await client.connect()
  const rowsOf = async (text) => (await client.query(text)).rows
  try {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ')
    const statements = [LEDGER]
    for (const { name } of await rowsOf('SELECT name FROM _migrations ORDER BY name')) {
      statements.push(readFileSync(join(migrationsFolder, name, 'migration.sql'), 'utf8'))
    }
    // Turns off triggers and foreign keys.
    statements.push('SET session_replication_role = replica')
    for (const { name } of await rowsOf("SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'")) {
      statements.push(`DELETE FROM ${name}`)
      for (const { literal } of await rowsOf(`SELECT quote_literal(ROW(t.*)::text) AS literal FROM ${name} t`)) {
        statements.push(`INSERT INTO ${name} SELECT (${literal}::${name}).*`)
      }
    }
    for (const { sequencename, last_value } of await rowsOf('SELECT * FROM pg_sequences WHERE last_value > 0')) {
      statements.push(`SELECT setval('${sequencename}', ${last_value})`)
    }
    return `${statements.join(';\n')};\n`
  } finally {
    await client.end()
  }
}
