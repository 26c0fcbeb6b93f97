import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { createCluster } from './create-cluster'
import { EmbeddedDatabaseError } from './embedded-error'
import { freePort } from './free-port'
import { chooseHome, type Placement, placementOf } from './placement'
import { settledPostmaster, startPostmaster } from './postmaster'
import { connectionUrl, type DatabaseRecord, newRecord, readRecord, recordFile, writeRecord } from './record'

export type Progress = (message: string) => void
/** `disown` lets a database that this process started outlive it. */
export type Running = { url: string; placement: Placement; disown?: () => void }

/** After a crash the old server's workers take a moment to notice; another program may take the port meanwhile. */
const PASSING_TROUBLE = /shared memory block|already in use/
const START_ATTEMPTS = 25

/** Creates, starts or adopts the data folder's database. The caller holds the lock. */
export async function ensureRunning(dataDir: string, progress: Progress): Promise<Running> {
  const record = readRecord(dataDir) ?? createRecord(dataDir)
  const placement = placementOf(dataDir, record)
  if (!existsSync(placement.cluster)) {
    // A port is recorded only once the cluster exists. An empty one in its place would hide the loss.
    if (record.port) {
      throw new EmbeddedDatabaseError(
        `The database in ${placement.cluster} is gone. To start afresh, delete ${dataDir}.`,
      )
    }
    progress(`Creating the database in ${placement.cluster}…`)
    await createCluster(placement, record.password)
  }

  const running = await settledPostmaster(placement.cluster)
  return running
    ? { url: connectionUrl({ ...record, port: running.port }), placement }
    : start(dataDir, record, placement)
}

function createRecord(dataDir: string): DatabaseRecord {
  if (existsSync(join(dataDir, 'postgres'))) {
    throw new EmbeddedDatabaseError(`${recordFile(dataDir)} is missing. It holds the database's password; restore it.`)
  }
  const record = { ...newRecord(), home: chooseHome(dataDir) }
  writeRecord(dataDir, record)
  return record
}

async function start(dataDir: string, record: DatabaseRecord, placement: Placement): Promise<Running> {
  const programs = placement.programs.packaged ? undefined : placement.programs.bin
  for (let attempt = 1; ; attempt++) {
    const port = await freePort(record.port)
    if (port !== record.port || programs !== record.programs) writeRecord(dataDir, { ...record, port, programs })
    try {
      const disown = await startPostmaster(placement, port, join(dataDir, 'postgres.log'))
      return { url: connectionUrl({ ...record, port }), placement, disown }
    } catch (error) {
      if (attempt === START_ATTEMPTS || !PASSING_TROUBLE.test(String(error))) throw error
      await sleep(200)
    }
  }
}
