import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'

export type Migration = { name: string; sql: string }
type Applied = { name: string; checksum: string }

export class MigrationError extends Error {
  override readonly name = 'MigrationError'
}

/** "tess" in ASCII. Any number would do, as long as all nodes use the same. */
const ADVISORY_LOCK = 0x74657373
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS _migrations (
  name text PRIMARY KEY, checksum text NOT NULL, applied_at timestamptz NOT NULL DEFAULT now())`
const FIND_CLOSED_LEDGER = `SELECT 1 WHERE NOT has_table_privilege(to_regclass('_migrations'), 'INSERT')`
const INSUFFICIENT_PRIVILEGE = '42501'

export const ASK_THE_OWNER = 'As the database\'s owner, with this node\'s settings, run "tessera database grant USER".'

/** Reads `NNNN_name/migration.sql`, in order. */
export function readMigrations(folder: string): Migration[] {
  return readdirSync(folder)
    .filter((name) => /^\d+_/.test(name))
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(folder, name, 'migration.sql'), 'utf8') }))
}

/** Applies what is missing and returns its names. Nodes that start together take turns. */
export async function migrate(databaseUrl: string, migrations: Migration[]): Promise<string[]> {
  return inTurn(databaseUrl, async (client) => {
    const pending = await findPending(client, migrations)
    for (const migration of pending) {
      await client.query('BEGIN')
      await apply(client, migration)
      await client.query('COMMIT')
    }
    return pending.map(({ name }) => name)
  })
}

/** Runs work that sets the database up, while no other node or command does. */
export async function inTurn<T>(databaseUrl: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(databaseUrl)
  try {
    await takeTurn(client)
    return await work(client)
  } catch (error) {
    if (!(error instanceof pg.DatabaseError) || error.code !== INSUFFICIENT_PRIVILEGE) throw error
    throw new MigrationError(`The database refuses its user ${client.user}: ${error.message}. ${ASK_THE_OWNER}`)
  } finally {
    // This also releases the lock and rolls back a failed migration.
    await client.end()
  }
}

/** The same within the caller's transaction and turn. */
export async function migrateInTransaction(client: pg.Client, migrations: Migration[]): Promise<void> {
  for (const migration of await findPending(client, migrations)) await apply(client, migration)
}

/** No one else migrates, and so no node starts, until this connection ends. */
export async function takeTurn(client: pg.Client): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [ADVISORY_LOCK])
}

async function findPending(client: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  const isLimited = (await client.query(FIND_CLOSED_LEDGER)).rowCount === 1
  if (!isLimited) await client.query(CREATE_LEDGER)
  const { rows: applied } = await client.query<Applied>('SELECT name, checksum FROM _migrations ORDER BY name')
  for (const entry of applied) checkKnown(entry, migrations)
  const pending = migrations.filter(({ name }) => !applied.some((entry) => entry.name === name))
  if (isLimited && pending[0]) {
    throw new MigrationError(`The database lacks the migration ${pending[0].name}. ${ASK_THE_OWNER}`)
  }
  return pending
}

export async function connect(databaseUrl: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 })
  // A lost connection also fails the running query, which is where it is reported.
  client.on('error', () => {})
  try {
    await client.connect()
    return client
  } catch (error) {
    await client.end()
    const address = `${client.host}:${client.port}`
    throw new MigrationError(`Cannot use the database at ${address} (DATABASE_URL): ${reasonOf(error)}`)
  }
}

export function checkKnown({ name, checksum }: Applied, migrations: Migration[]): void {
  const known = migrations.find((migration) => migration.name === name)
  if (!known) {
    throw new MigrationError(`The database is from a newer release: it has the migration ${name}. Update Tessera.`)
  }
  if (checksumOf(known) !== checksum) {
    throw new MigrationError(`The migration ${name} has changed since it was applied. Restore it, and add a new one.`)
  }
}

async function apply(client: pg.Client, migration: Migration): Promise<void> {
  try {
    await client.query(migration.sql)
    await client.query('INSERT INTO _migrations VALUES ($1, $2)', [migration.name, checksumOf(migration)])
  } catch (error) {
    throw new MigrationError(`The migration ${migration.name} failed: ${reasonOf(error)}`)
  }
}

/** Line endings do not count, since git may convert them. */
const checksumOf = ({ sql }: Migration): string =>
  createHash('sha256').update(sql.replaceAll('\r\n', '\n')).digest('hex')

/** Failing to reach a host with several addresses gives an error with a code and no message. */
const reasonOf = (error: unknown): string => (error as Error).message || String((error as NodeJS.ErrnoException).code)
