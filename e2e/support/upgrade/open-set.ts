import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { vi } from 'vitest'
import { reloadConfig } from '@/lib/platform/config'
import { openEmbeddedDatabase } from '@/lib/platform/database/embedded/open'
import { readRecord, writeRecord } from '@/lib/platform/database/embedded/record'
import { unlockWallet } from '@/lib/wallet/unlock/unlock-wallet'
import { query } from '../installation'
import { settingsFor } from '../node-wallet'
import { loadStorage, newBrowser } from './browser-storage'
import { ORIGIN } from './displace.mjs'

const FOLDER = join(import.meta.dirname, '../../fixtures/upgrade')

export const SETS = readdirSync(FOLDER).map((name) => ({
  name,
  folder: join(FOLDER, name),
  ...JSON.parse(readFileSync(join(FOLDER, name, 'facts.json'), 'utf8')),
}))

const unzipped = ({ folder }, file) => gunzipSync(readFileSync(join(folder, file))).toString()

/** Makes `dataDir` what the set's commit left behind, with the database not yet migrated. */
export async function layOutDataFolder(set, dataDir, postgresVersion = '') {
  vi.stubEnv('TESSERA_POSTGRES_VERSION', postgresVersion)
  reloadConfig()
  vi.unstubAllEnvs()
  mkdirSync(dataDir, { recursive: true, mode: 0o700 })
  const database = await openEmbeddedDatabase(dataDir, () => {})
  try {
    const { password } = readRecord(join(set.folder, 'data'))
    await query(database.url, unzipped(set, 'database.sql.gz'))
    await query(database.url, `ALTER ROLE CURRENT_USER PASSWORD '${password}'`)
  } finally {
    await database.close()
  }
  // Where the cluster is and which port is free depends on the machine.
  const { home, port } = readRecord(dataDir)
  cpSync(join(set.folder, 'data'), dataDir, { recursive: true })
  writeRecord(dataDir, { ...readRecord(dataDir), home, port })
}

/** Today's wallet code on the set's vault. */
export async function unlockSetsWallet(set) {
  newBrowser()
  await loadStorage(unzipped(set, 'vault.json.gz'))
  return unlockWallet(await settingsFor(ORIGIN), set.wallet.passphrase)
}
