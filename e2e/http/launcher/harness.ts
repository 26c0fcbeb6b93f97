import { execFileSync, spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { processInfo } from '@/bin/process/process-info.mjs'
import { accessTo, removeDataDir, type ServerAccess } from '@/e2e/support/installation'
import { newInstallation, type ServerOptions } from '@/e2e/support/server'
import { type LaunchOptions, launchServer, type ServerProcess } from '@/e2e/support/server-process'
import { findPostmaster } from '@/lib/platform/database/embedded/postmaster'
import { readRecord } from '@/lib/platform/database/embedded/record'

export type Site = ServerAccess & {
  launch(options?: LaunchOptions): ServerProcess
  /** Launches, and waits until it serves. */
  start(options?: LaunchOptions): Promise<ServerProcess>
}

/** An installation with nothing running. Its processes and files go when the test ends. */
export async function newSite(options?: ServerOptions): Promise<Site> {
  const installation = await newInstallation(options)
  const launched: ServerProcess[] = []
  onTestFinished(async () => {
    for (const server of launched) await server.killGroup('SIGTERM')
    await expect.poll(() => postmasterOf(installation), { timeout: 20_000 }).toBeUndefined()
    if (!options?.dataDir) removeDataDir(installation.dataDir)
    rmSync(dirname(installation.logFile), { recursive: true })
  })

  function launch(launchOptions?: LaunchOptions): ServerProcess {
    const server = launchServer(installation, launchOptions)
    launched.push(server)
    return server
  }

  async function start(launchOptions?: LaunchOptions): Promise<ServerProcess> {
    const server = launch(launchOptions)
    await server.ready()
    return server
  }

  return Object.assign(accessTo(installation), { launch, start })
}

/** The folder that holds the cluster. */
export function homeOf({ dataDir }: { dataDir: string }): string {
  const home = readRecord(dataDir)?.home
  return home ? join(home, 'data') : dataDir
}

export const postmasterOf = (site: { dataDir: string }): number | undefined =>
  findPostmaster(join(homeOf(site), 'postgres'))?.pid

/** The process and all that descend from it. */
export function processTree(pid: number): number[] {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
  const rows = table.split('\n').map((line) => line.trim().split(/\s+/).map(Number))
  const from = (parent: number): number[] => [
    parent,
    ...rows.filter(([, ppid]) => ppid === parent).flatMap(([child]) => from(Number(child))),
  ]
  return from(pid)
}

/** kill -9 of a launcher and all it started, but for `spared` and its children. None gets time to react. */
export async function crash(server: ServerProcess, spared?: number): Promise<void> {
  const survivors = spared ? processTree(spared) : []
  const doomed = processTree(server.pid).filter((pid) => !survivors.includes(pid))
  for (const signal of ['STOP', 'KILL']) spawnSync('kill', ['-s', signal, ...doomed.map(String)])
  await expect.poll(() => stillRunning(doomed), { timeout: 15_000 }).toEqual([])
}

export const stillRunning = (pids: number[]): number[] => pids.filter((pid) => processInfo(pid))

export const healthOf = async (url: string): Promise<number> => (await fetch(`${url}/healthz`)).status

export async function leaveMark(site: Site): Promise<void> {
  await site.sql("CREATE TABLE mark AS SELECT 'Grüße' AS text")
}

export async function expectMark(site: Site): Promise<void> {
  expect(await site.sql('SELECT text FROM mark')).toEqual([{ text: 'Grüße' }])
  expect(await healthOf(site.url)).toBe(200)
}
