import { join } from 'node:path'
import { claim, claimants } from '@/bin/process/claims.mjs'
import { acquireLock } from '@/bin/process/lock.mjs'
import { EmbeddedDatabaseError } from './embedded-error'
import { ensureRunning, type Progress } from './ensure-running'
import { findPostmaster, stopPostmaster } from './postmaster'

export type EmbeddedDatabase = {
  url: string
  /** Starts the database again if it has died. Fails if that cannot be done at the same URL. */
  revive(): Promise<void>
  close(): Promise<void>
}

/** The processes that use a data folder share one PostgreSQL: the first starts it, and the last one out stops it. */
export function openEmbeddedDatabase(dataDir: string, progress: Progress): Promise<EmbeddedDatabase> {
  const users = join(dataDir, 'run', 'database-users')

  async function locked<T>(work: () => Promise<T>): Promise<T> {
    const release = await acquireLock(join(dataDir, 'run', 'database.lock'))
    return work().finally(release)
  }

  return locked(async () => {
    let running = await ensureRunning(dataDir, progress)
    const { url, placement } = running
    const leave = claim(users)
    return {
      url,
      async revive() {
        if (findPostmaster(placement.cluster)) return
        progress('The database has stopped. Starting it again…')
        running = await locked(() => ensureRunning(dataDir, progress))
        if (running.url !== url) throw new EmbeddedDatabaseError("Another program took the database's port.")
      },
      close: () =>
        locked(async () => {
          leave()
          if (claimants(users).length === 0) await stopPostmaster(placement)
          running.disown?.()
        }),
    }
  })
}
