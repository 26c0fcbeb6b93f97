import { config, reloadConfig } from '@/lib/platform/config'
import { checkKnown, migrateInTransaction, readMigrations, takeTurn } from '@/lib/platform/database/migrate'
import { ensureDataDir } from '../data-dir'
import { replaceDemoSecret } from '../demo-secret'
import { MIGRATIONS } from '../installation'
import { claimDataDir } from '../server/single-server'
import { stopSignal } from '../stop-signal'
import { BackupError } from './backup-error'
import { setAsideRevocations } from './carry-over'
import { clearDatabase, refuseIfInUse } from './clear-database'
import { closeGap } from './close-gap'
import type { Header } from './file-format'
import { loadRows } from './load-rows'
import { openBackupFile, readChunks, verifyBackup } from './read-backup-file'
import { listTables } from './tables'
import { withConnection } from './with-connection'

export type Restored = { header: Header; keptRevocations: boolean }

/** All that can be checked is checked before anything is touched, and the database changes in one transaction. */
export async function restoreBackup(path: string, { replace }: { replace: boolean }): Promise<Restored> {
  const { databaseUrl, dataDir, secret: givenSecret } = config()
  const file = openBackupFile(path)
  const { header } = file
  const secret = givenSecret ?? header.secret
  if (!secret) throw new BackupError(`${path} does not hold its secret. Set TESSERA_SECRET as it was at the backup.`)
  await verifyBackup(file, secret)

  const migrations = readMigrations(MIGRATIONS)
  for (const applied of header.migrations) checkKnown(applied, migrations)
  const atBackup = migrations.filter(({ name }) => header.migrations.some((applied) => applied.name === name))

  if (!databaseUrl) await claimDataDir(dataDir)
  if (!givenSecret) ensureDataDir(dataDir)
  process.env.TESSERA_SECRET = secret
  reloadConfig()

  return withConnection(async (client) => {
    await takeTurn(client)
    const existing = (await listTables(client)).own
    if (existing.length > 0 && !replace) {
      throw new BackupError('The database holds an installation. Restore into an empty one, or add --replace.')
    }
    if (existing.length > 0) await refuseIfInUse(client)

    await client.query('BEGIN')
    const hasKeys = existing.some(({ name }) => name === 'platform_key')
    const carryOver = hasKeys ? await setAsideRevocations(client) : undefined
    if (existing.length > 0) await clearDatabase(client, existing)
    await migrateInTransaction(client, atBackup)
    await loadRows(client, readChunks(file, secret))
    await migrateInTransaction(client, migrations)
    const keptRevocations = (await carryOver?.()) ?? false
    await closeGap(client, new Date())
    stopSignal().throwIfAborted()
    await client.query('COMMIT')

    if (!givenSecret) replaceDemoSecret(dataDir, secret)
    return { header, keptRevocations }
  })
}
