import { join } from 'node:path'
import { acquireLock } from '@/bin/process/lock.mjs'
import { ensureDataDir } from '../data-dir'
import { StartError } from '../start-error'

/** Two servers on one data folder would take turns rewriting its certificates for their own addresses. */
export async function claimDataDir(dataDir: string): Promise<void> {
  ensureDataDir(dataDir)
  const release = await acquireLock(join(dataDir, 'run', 'server.lock'), {
    onWait(pid) {
      throw new StartError(
        `Tessera is already running on ${dataDir} (process ${pid}). Stop it, or choose another TESSERA_DATA_DIR.`,
      )
    },
  })
  process.once('exit', release)
}
