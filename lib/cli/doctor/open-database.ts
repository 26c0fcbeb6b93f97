import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type pg from 'pg'
import { config, reloadConfig } from '@/lib/platform/config'
import { closeDatabase } from '@/lib/platform/database/client'
import { openEmbeddedDatabase } from '@/lib/platform/database/embedded/open'
import { readRecord } from '@/lib/platform/database/embedded/record'
import { connect } from '@/lib/platform/database/migrate'
import { demoSecret } from '../demo-secret'
import { progress } from '../progress'
import { StartError } from '../start-error'

export type OpenDatabase = { client: pg.Client; close(): Promise<void> }

/** Unlike other commands, this creates, migrates and provisions nothing. */
export async function openDatabase(): Promise<OpenDatabase> {
  const { dataDir, databaseUrl, secret } = config()
  if (!databaseUrl && !readRecord(dataDir)) throw new StartError(`There is no database in ${dataDir}.`)
  if (!secret && existsSync(join(dataDir, 'secret'))) process.env.TESSERA_SECRET = demoSecret(dataDir)

  const embedded = databaseUrl ? undefined : await openEmbeddedDatabase(dataDir, progress)
  try {
    if (embedded) process.env.DATABASE_URL = embedded.url
    const client = await connect(reloadConfig().databaseUrl ?? '')
    return {
      client,
      async close() {
        await Promise.all([client.end(), closeDatabase()]).finally(() => embedded?.close())
      },
    }
  } catch (error) {
    await embedded?.close()
    throw error
  }
}
