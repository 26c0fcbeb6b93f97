import { fileURLToPath } from 'node:url'
import { reloadConfig } from '@/lib/platform/config'
import { closeDatabase } from '@/lib/platform/database/client'
import { type EmbeddedDatabase, openEmbeddedDatabase } from '@/lib/platform/database/embedded/open'
import { inTurn, migrate, readMigrations } from '@/lib/platform/database/migrate'
import { ensureDataDir } from './data-dir'
import { demoSecret } from './demo-secret'
import { progress } from './progress'
import { provision } from './provision'
import { adoptServerSettings } from './server-settings'
import { stopSignal } from './stop-signal'

/** The set-up copies the migrations next to the bundle that this module becomes part of. */
export const MIGRATIONS = fileURLToPath(new URL('migrations', import.meta.url))

/** Runs a command's work on a migrated, provisioned installation, beside a running server or without one. */
export async function withInstallation<T>(work: () => Promise<T>): Promise<T> {
  adoptServerSettings()
  return openInstallation(() => work(), { update: false })
}

/** The same by this process's settings alone, as the server needs it. */
export async function openInstallation<T>(
  work: (embedded?: EmbeddedDatabase) => Promise<T>,
  provisioning = { update: true },
): Promise<T> {
  const stop = stopSignal()
  const { dataDir, databaseUrl, secret } = reloadConfig()
  if (!databaseUrl || !secret) ensureDataDir(dataDir)
  // Without a secret we are in demo mode: production refuses such settings.
  if (!secret) process.env.TESSERA_SECRET = demoSecret(dataDir)

  const embedded = databaseUrl ? undefined : await openEmbeddedDatabase(dataDir, progress)
  try {
    if (embedded) process.env.DATABASE_URL = embedded.url
    const url = reloadConfig().databaseUrl ?? ''
    const applied = await migrate(url, readMigrations(MIGRATIONS))
    if (applied.length > 0) progress(`Migrated the database: ${applied.join(', ')}`)
    await inTurn(url, () => provision(provisioning))
    stop.throwIfAborted()
    return await work(embedded)
  } finally {
    if (embedded) delete process.env.DATABASE_URL
    await closeDatabase().finally(() => embedded?.close())
  }
}
