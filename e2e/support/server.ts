import { rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { pinBuild } from './build'
import { accessTo, type Installation, removeDataDir, type ServerAccess, temporaryFolder } from './installation'
import { launchServer } from './server-process'
import type { Env } from './tessera-process'

export type ServerOptions = { env?: Env; dataDir?: string }

export type TestServer = ServerAccess & {
  /** Ends the server (by default with SIGTERM) and starts it again on the same port and data. */
  restart(options?: { signal?: NodeJS.Signals }): Promise<void>
  /** Also deletes the data, unless the caller supplied `dataDir`. */
  stop(): Promise<void>
}

/** Runs the real `tessera start` on a free port, with data of its own. */
export async function startServer(options: ServerOptions = {}): Promise<TestServer> {
  const installation = await newInstallation(options)
  let server = launchServer(installation)

  async function restart({ signal = 'SIGTERM' }: { signal?: NodeJS.Signals } = {}): Promise<void> {
    await server.kill(signal)
    server = launchServer(installation)
    await server.ready()
  }

  async function stop(): Promise<void> {
    await server.kill('SIGTERM')
    if (!options.dataDir) removeDataDir(installation.dataDir)
    rmSync(dirname(installation.logFile), { recursive: true, force: true })
  }

  try {
    await server.ready()
  } catch (error) {
    await stop()
    throw error
  }
  return Object.assign(accessTo(installation), { restart, stop })
}

/** A port, a data folder and a log file, with nothing running yet. */
export async function newInstallation({ env = {}, dataDir }: ServerOptions = {}): Promise<Installation> {
  const folder = temporaryFolder()
  const settings = {
    PORT: String(await freePort()),
    TESSERA_DATA_DIR: dataDir ?? join(folder, 'data'),
    TESSERA_BUILD: await pinBuild(),
    // Tests share the few specimen cards.
    TESSERA_PID_PER_PERSON: 'many',
    ...env,
  }
  return {
    url: `http://localhost:${settings.PORT}`,
    dataDir: settings.TESSERA_DATA_DIR,
    env: settings,
    logFile: join(folder, 'server.log'),
  }
}
