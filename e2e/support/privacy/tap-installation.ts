import pg from 'pg'
import type { ServerAccess } from '../installation'
import { partyKeys } from './party-keys'
import type { Content } from './recording'
import type { RecordingServer } from './recording-server'

/** The requests, log lines and new or changed rows of one installation. It reads every table, whatever it is called. */
export async function tapInstallation(server: ServerAccess, door: RecordingServer) {
  const keys = await partyKeys(server)
  const client = new pg.Client(server.databaseUrl)
  await client.connect()
  const tables = await client.query(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`)
  const everyRow = tables.rows
    .map(({ tablename }) => `SELECT '${tablename}' AS "table", to_json(t)::text AS json FROM "${tablename}" t`)
    .join(' UNION ALL ')
  const knownRows = new Set<string>()
  const rows: Content[] = []
  let logged = 0

  async function readRows(): Promise<void> {
    for (const { table, json } of (await client.query({ name: 'every row', text: everyRow })).rows) {
      if (knownRows.has(table + json)) continue
      knownRows.add(table + json)
      const data = JSON.parse(json)
      if (table === 'verifier_exchange') await keys.learnFrom(data)
      rows.push({ kind: 'row', table, data })
    }
  }

  async function drain(): Promise<Content[]> {
    await readRows()
    const contents = rows.splice(0)
    for (const request of door.received.splice(0)) {
      contents.push({ kind: 'request', data: { ...request, opened: await keys.open(request.body) } })
    }
    const lines = server.output().split('\n').slice(logged, -1)
    logged += lines.length
    return [...contents, ...lines.map((data) => ({ kind: 'log' as const, data }))]
  }

  return { readRows, drain, linesRead: () => logged, exchanges: keys.exchanges, close: () => client.end() }
}
