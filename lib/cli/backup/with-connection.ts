import pg from 'pg'
import { config } from '@/lib/platform/config'
import { openEmbeddedDatabase } from '@/lib/platform/database/embedded/open'
import { connect } from '@/lib/platform/database/migrate'
import { progress } from '../progress'
import { stopSignal } from '../stop-signal'
import { BackupError } from './backup-error'

/** Values must read the same on every server, a large table takes its time, and hidden rows must be an error. */
const SESSION = `
  SET DateStyle = ISO; SET IntervalStyle = postgres; SET TimeZone = UTC; SET extra_float_digits = 3;
  SET bytea_output = hex; SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0;
  SET row_security = off`

/** The database as it is: nothing is migrated and no key is made. What `work` has not committed is rolled back. */
export async function withConnection<T>(work: (client: pg.Client) => Promise<T>): Promise<T> {
  stopSignal()
  const { databaseUrl, dataDir } = config()
  const embedded = databaseUrl ? undefined : await openEmbeddedDatabase(dataDir, progress)
  let client: pg.Client | undefined
  try {
    client = await connect(embedded?.url ?? databaseUrl ?? '')
    await client.query(SESSION)
    return await work(client)
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error
    throw new BackupError(`The database refused, and is as it was: ${error.message}`)
  } finally {
    await client?.end()
    await embedded?.close()
  }
}
