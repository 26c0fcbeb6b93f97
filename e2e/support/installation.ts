import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pg from 'pg'
import { connectionUrl, readRecord } from '@/lib/platform/database/embedded/record'
import { type CliResult, type Env, runCli } from './tessera-process'

export type Installation = { url: string; dataDir: string; env: Env; logFile: string }

export type ServerAccess = Installation & {
  readonly databaseUrl: string
  /** Runs `tessera …` with the server's settings. */
  cli(...args: string[]): Promise<CliResult>
  sql<Row extends pg.QueryResultRow = Record<string, unknown>>(text: string, values?: unknown[]): Promise<Row[]>
  /** All that the server has printed, across restarts. */
  output(): string
}

export function accessTo(installation: Installation): ServerAccess {
  const { dataDir, env, logFile } = installation
  const databaseUrl = (): string => env.DATABASE_URL ?? embeddedUrl(dataDir)
  return {
    ...installation,
    get databaseUrl() {
      return databaseUrl()
    },
    cli: (...args) => runCli(env, ...args),
    sql: (text, values) => query(databaseUrl(), text, values),
    output: () => readFileSync(logFile, 'utf8'),
  }
}

export async function query<Row extends pg.QueryResultRow>(
  url: string,
  text: string,
  values?: unknown[],
): Promise<Row[]> {
  const client = new pg.Client(url)
  await client.connect()
  try {
    return (await client.query<Row>(text, values)).rows
  } finally {
    await client.end()
  }
}

export const temporaryFolder = (): string => mkdtempSync(join(tmpdir(), 'tessera-'))

/** Also removes a cluster that had to live elsewhere. */
export function removeDataDir(dataDir: string): void {
  for (const folder of [readRecord(dataDir)?.home, dataDir]) {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  }
}

function embeddedUrl(dataDir: string): string {
  const record = readRecord(dataDir)
  if (!record) throw new Error(`${dataDir} has no database.`)
  return connectionUrl(record)
}
