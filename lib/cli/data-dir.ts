import { accessSync, constants, mkdirSync } from 'node:fs'
import { StartError } from './start-error'

export function ensureDataDir(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 })
    accessSync(dataDir, constants.R_OK | constants.W_OK | constants.X_OK)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    throw new StartError(`Cannot write to the data folder ${dataDir} (${code}). Choose another with TESSERA_DATA_DIR.`)
  }
}
