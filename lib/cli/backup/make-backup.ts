import type pg from 'pg'
import { config } from '@/lib/platform/config'
import { readRecord } from '@/lib/platform/database/embedded/record'
import { VERSION } from '@/lib/platform/version'
import { readDemoSecret } from '../demo-secret'
import { progress } from '../progress'
import { stopSignal } from '../stop-signal'
import { BackupError } from './backup-error'
import type { Chunk, Header } from './file-format'
import { checkSecret } from './nonce-keys'
import { listTables, quoted, type Table } from './tables'
import { withConnection } from './with-connection'
import { refuseExisting, writeBackupFile } from './write-backup-file'

const ROWS_PER_CHUNK = 1000

/** Writes the database as of one moment. A server may go on working meanwhile. */
export async function makeBackup(path: string, now: Date): Promise<{ holdsSecret: boolean }> {
  refuseExisting(path)
  const { databaseUrl, dataDir, secret: givenSecret, origins } = config()
  if (!databaseUrl && !readRecord(dataDir)) {
    throw new BackupError(`There is no installation in ${dataDir}. Check TESSERA_DATA_DIR and DATABASE_URL.`)
  }
  const secret = givenSecret ?? readDemoSecret(dataDir)
  if (!secret) throw new BackupError(`${dataDir} has no secret. Check TESSERA_DATA_DIR and TESSERA_SECRET.`)

  await withConnection(async (client) => {
    const tables = await beginSnapshot(client)
    await checkSecret(client, secret)
    const ledger = await client.query<Header['migrations'][0]>('SELECT name, checksum FROM _migrations ORDER BY name')
    const facts = {
      release: VERSION,
      createdAt: now.toISOString(),
      addresses: [...new Set(Object.values(origins))],
      migrations: ledger.rows,
      secret: givenSecret ? undefined : secret,
    }
    await writeBackupFile(path, facts, secret, chunksOf(client, tables))
  })
  return { holdsSecret: !givenSecret }
}

async function beginSnapshot(client: pg.Client): Promise<Table[]> {
  const known = (await listTables(client)).own
  if (!known.some(({ name }) => name === 'platform_key')) {
    throw new BackupError('The database holds no installation. Check DATABASE_URL.')
  }
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY')
  // Before the first query, which fixes the snapshot. It keeps out migrations, and nothing else.
  await client.query(`LOCK TABLE ${known.map(quoted).join(', ')} IN ACCESS SHARE MODE`)
  const { own, foreign } = await listTables(client)
  if (foreign.length > 0) progress(`Left out, as not Tessera's: ${foreign.map(({ name }) => name).join(', ')}`)
  return own
}

async function* chunksOf(client: pg.Client, tables: Table[]): AsyncGenerator<Chunk> {
  for (const table of tables) {
    await client.query(`DECLARE dump NO SCROLL CURSOR FOR SELECT ROW(t.*)::text AS literal FROM ${quoted(table)} t`)
    for (;;) {
      stopSignal().throwIfAborted()
      const { rows } = await client.query<{ literal: string }>(`FETCH ${ROWS_PER_CHUNK} FROM dump`)
      if (rows.length === 0) break
      yield { table: table.name, columns: table.columns, rows: rows.map(({ literal }) => literal) }
    }
    await client.query('CLOSE dump')
  }
}
