import { once } from 'node:events'
import { closeSync, openSync, readFileSync, readlinkSync, realpathSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { processInfo } from '@/bin/process/process-info.mjs'
import { EmbeddedDatabaseError } from './embedded-error'
import type { Placement } from './placement'
import { startWatchdog } from './watchdog'

/** The main process of a running cluster, whoever started it. */
export type Postmaster = { pid: number; port: number; ready: boolean }

const POLL_MS = 15
const MAX_LOG_BYTES = 5_000_000
const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'timezone=UTC',
  // Failed statements and their details can quote stored values.
  'log_min_error_statement=panic',
  'log_error_verbosity=terse',
  'log_checkpoints=off',
]

export function findPostmaster(cluster: string): Postmaster | undefined {
  try {
    const [pid, , , port, , , , status] = readFileSync(pidFile(cluster), 'utf8').split('\n')
    if (!serves(Number(pid), cluster)) return undefined
    return { pid: Number(pid), port: Number(port), ready: status?.trim() === 'ready' }
  } catch {
    return undefined
  }
}

/** Waits out a start or a stop that is under way. */
export async function settledPostmaster(cluster: string): Promise<Postmaster | undefined> {
  for (; ; await sleep(POLL_MS)) {
    const postmaster = findPostmaster(cluster)
    if (!postmaster || postmaster.ready) return postmaster
  }
}

/** The caller has made sure that none is running. It ends with this process, unless the returned function is called. */
export async function startPostmaster(placement: Placement, port: number, logFile: string): Promise<() => void> {
  // PostgreSQL would believe a stale file whose process id has since gone to another process.
  rmSync(pidFile(placement.cluster), { force: true })
  if (sizeOf(logFile) > MAX_LOG_BYTES) rmSync(logFile)
  const logStart = sizeOf(logFile)
  const log = openSync(logFile, 'a', 0o600)
  const settings = [...SETTINGS, `port=${port}`].flatMap((setting) => ['-c', setting])
  const child = placement.spawn('postgres', ['-D', placement.cluster, ...settings], ['ignore', log, log])
  closeSync(log)
  await once(child, 'spawn')
  child.unref()
  const disown = startWatchdog(child)

  for (; !findPostmaster(placement.cluster)?.ready; await sleep(POLL_MS)) {
    if (child.exitCode === null && child.signalCode === null) continue
    throw new EmbeddedDatabaseError(`The database did not start.\n${readFileSync(logFile).subarray(logStart)}`)
  }
  return disown
}

export async function stopPostmaster(placement: Placement): Promise<void> {
  const pid = findPostmaster(placement.cluster)?.pid
  if (!pid) return
  // INT asks for the fast shutdown: end the connections, write a checkpoint. pg_ctl can signal on Windows too.
  await once(placement.spawn('pg_ctl', ['kill', 'INT', String(pid)], 'ignore'), 'exit')
  while (processInfo(pid)) await sleep(POLL_MS)
}

function serves(pid: number, cluster: string): boolean {
  const info = processInfo(pid)
  if (!info || (info.name && info.name !== 'postgres')) return false
  if (process.platform !== 'linux') return true
  try {
    // A copied data folder brings along the pid file of a server that belongs to the original.
    return readlinkSync(`/proc/${pid}/cwd`) === realpathSync(cluster)
  } catch (error) {
    // In a container even root may not look into another user's process.
    return (error as NodeJS.ErrnoException).code === 'EACCES'
  }
}

const pidFile = (cluster: string): string => join(cluster, 'postmaster.pid')

const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0
