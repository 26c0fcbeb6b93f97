import { existsSync } from 'node:fs'
import type { Bytes } from '@/lib/formats/bytes'
import { reloadConfig } from '@/lib/platform/config'
import { closeDatabase } from '@/lib/platform/database/client'
import { openEmbeddedDatabase } from '@/lib/platform/database/embedded/open'
import { recordFile } from '@/lib/platform/database/embedded/record'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { isExplained } from '../failure'
import { progress } from '../progress'
import { adoptServerSettings } from '../server-settings'
import { isStopping, stopSignal } from '../stop-signal'

/** Unlike `withInstallation`, this creates, migrates and provisions nothing. */
async function read(): Promise<Bytes[] | undefined> {
  adoptServerSettings()
  const { dataDir, databaseUrl } = reloadConfig()
  if (!databaseUrl && !existsSync(recordFile(dataDir))) return undefined
  const stop = stopSignal()
  const embedded = databaseUrl ? undefined : await openEmbeddedDatabase(dataDir, progress)
  try {
    if (embedded) process.env.DATABASE_URL = embedded.url
    reloadConfig()
    stop.throwIfAborted()
    return await trustAnchors('issuers')
  } finally {
    if (embedded) delete process.env.DATABASE_URL
    await closeDatabase().finally(() => embedded?.close())
  }
}

/** The issuers that the installation trusts, if there is one. A credential can be decoded without them. */
export async function installedAnchors(): Promise<Bytes[] | undefined> {
  try {
    return await read()
  } catch (error) {
    if (isStopping()) throw error
    const reason = isExplained(error) ? error.message : 'Its database cannot be reached, or has not been set up.'
    progress(`The installation's trust anchors cannot be read. ${reason}`)
    return undefined
  }
}
