import { setTimeout as sleep } from 'node:timers/promises'
import type pg from 'pg'
import { BackupError } from './backup-error'
import { OWN_NAME, quoted, type Table } from './tables'

/** A node that has just stopped takes a moment to leave. */
const PATIENCE_MS = 3000

/** A running node would go on with the keys and lists that it has in memory. Its jobs keep a connection open. */
export async function refuseIfInUse(client: pg.Client): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
    await client.query('SELECT pg_stat_clear_snapshot()')
    const { rows } = await client.query(`
      SELECT 1 FROM pg_stat_activity
      WHERE datname = current_database() AND pid <> pg_backend_pid() AND usename IS NOT NULL
        AND coalesce(backend_type, 'client backend') = 'client backend'`)
    if (rows.length === 0) return
    if (Date.now() > deadline) {
      throw new BackupError(`The database is in use (other connections: ${rows.length}). Stop every node first.`)
    }
  }
}

/** Drops what the migrations made. If something of another's depends on that, it fails. */
export async function clearDatabase(client: pg.Client, tables: Table[]): Promise<void> {
  await client.query(`DROP TABLE ${tables.map(quoted).join(', ')}`)
  const { rows } = await client.query<{ name: string; signature: string }>(`
    SELECT proname AS name, oid::regprocedure::text AS signature FROM pg_proc
    WHERE pronamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())`)
  for (const { name, signature } of rows) if (OWN_NAME.test(name)) await client.query(`DROP FUNCTION ${signature}`)
}
