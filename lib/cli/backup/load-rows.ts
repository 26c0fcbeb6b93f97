import { isDeepStrictEqual } from 'node:util'
import type pg from 'pg'
import { stopSignal } from '../stop-signal'
import { BackupError } from './backup-error'
import type { Chunk } from './file-format'
import { listTables, quoted, type Table } from './tables'

/** Fills the tables, which have the shape that they had at the backup. The caller has begun a transaction. */
export async function loadRows(client: pg.Client, chunks: AsyncIterable<Chunk>): Promise<void> {
  const tables = (await listTables(client)).own
  const names = tables.map(quoted)
  // Rows come in any order, so foreign keys are checked once all are in.
  const { rows: foreignKeys } = await client.query<{ owner: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS owner, conname AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY ($1::regclass[])`,
    [names],
  )
  for (const key of foreignKeys) await client.query(`ALTER TABLE ${key.owner} DROP CONSTRAINT ${quoted(key)}`)
  for (const name of names) await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER`)
  // The migrations have written rows of their own.
  await client.query(`TRUNCATE ${names.join(', ')}`)

  for await (const chunk of chunks) {
    stopSignal().throwIfAborted()
    const name = quoted(tableFor(chunk, tables))
    await client.query(`INSERT INTO ${name} OVERRIDING SYSTEM VALUE SELECT * FROM unnest($1::${name}[])`, [chunk.rows])
  }

  for (const name of names) await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER`)
  for (const key of foreignKeys) {
    await client.query(`ALTER TABLE ${key.owner} ADD CONSTRAINT ${quoted(key)} ${key.definition}`)
  }
  await advanceSequences(client, names)
}

function tableFor({ table, columns }: Chunk, tables: Table[]): Table {
  const found = tables.find(({ name }) => name === table)
  if (found && isDeepStrictEqual(found.columns, columns)) return found
  throw new BackupError(`The backup's table ${table} is not as its migrations make it. The database is as it was.`)
}

async function advanceSequences(client: pg.Client, tableNames: string[]): Promise<void> {
  const { rows } = await client.query<{ owner: string; name: string; sequence: string | null }>(
    `SELECT attrelid::regclass::text AS owner, attname AS name,
       pg_get_serial_sequence(attrelid::regclass::text, attname) AS sequence
     FROM pg_attribute WHERE attrelid = ANY ($1::regclass[]) AND attnum > 0 AND NOT attisdropped`,
    [tableNames],
  )
  for (const column of rows.filter(({ sequence }) => sequence)) {
    await client.query(`SELECT setval($1, max(${quoted(column)})) FROM ${column.owner}`, [column.sequence])
  }
}
