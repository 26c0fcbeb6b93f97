import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, closeSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { randomToken } from '@/lib/formats/bytes'
import { findPrograms } from '@/lib/platform/database/embedded/find-programs'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { NOBODY } from '@/lib/platform/database/embedded/system-home'
import { startWatchdog } from '@/lib/platform/database/embedded/watchdog'
import { query, temporaryFolder } from '../../support/installation'

/** A PostgreSQL that Tessera knows only by its URL, with an empty database whose owner is no superuser. */
export async function startPostgres() {
  const folder = temporaryFolder()
  const [data, copy, logFile] = ['data', 'copy', 'log'].map((name) => join(folder, name))
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined
  if (user) chownSync(folder, NOBODY, NOBODY)
  const options = { ...user, cwd: folder, env: { LC_ALL: 'C', PATH: process.env.PATH } }
  const { bin } = findPrograms({ user })
  const [port, password] = [await freePort(), randomToken()]
  const urlFor = (name, database = 'tessera') => `postgresql://${name}:${password}@127.0.0.1:${port}/${database}`
  const asAdmin = (text) => query(urlFor('admin', 'postgres'), text)
  let server

  async function start() {
    const log = openSync(logFile, 'a')
    const settings = ['-D', data, '-h', '127.0.0.1', '-p', String(port), '-k', '']
    server = spawn(join(bin, 'postgres'), settings, { ...options, stdio: ['ignore', log, log] })
    closeSync(log)
    startWatchdog(server)
    await expect(() => asAdmin('SELECT 1')).toPass({ timeout: 60_000, intervals: [50] })
  }

  /** SIGINT is the fast shutdown. SIGQUIT ends it without a checkpoint, so that the next start recovers as from a crash. */
  async function stop(signal = 'SIGINT') {
    if (server.kill(signal)) await once(server, 'exit')
  }

  async function whileStopped(work) {
    await stop()
    work()
    await start()
  }

  writeFileSync(join(folder, 'password'), password)
  const setUp = ['-D', data, '-U', 'admin', '--pwfile=password', '--auth=scram-sha-256', '-E', 'UTF8', '--no-sync']
  execFileSync(join(bin, 'initdb'), setUp, options)
  await start()
  const addUser = (name) => asAdmin(`CREATE USER ${name} PASSWORD '${password}'`)
  await addUser('tessera')
  await asAdmin('CREATE DATABASE tessera OWNER tessera')

  return {
    urlFor,
    addUser,
    start,
    stop,
    sql: (text, values) => query(urlFor('tessera'), text, values),
    log: () => readFileSync(logFile, 'utf8'),
    takeCopy: () => whileStopped(() => execFileSync('cp', ['-a', data, copy])),
    /** Loses every write since `takeCopy`. */
    goBackToCopy: () =>
      whileStopped(() => {
        rmSync(data, { recursive: true })
        renameSync(copy, data)
      }),
    async remove() {
      await stop('SIGQUIT')
      rmSync(folder, { recursive: true })
    },
  }
}
