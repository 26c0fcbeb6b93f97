import { type ChildProcess, type SpawnOptions, type StdioOptions, spawn, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { config } from '../../config'
import { EmbeddedDatabaseError } from './embedded-error'
import { findPrograms, type Program, type Programs, type Search } from './find-programs'
import type { DatabaseRecord } from './record'
import { copyPrograms, NOBODY, newSystemHome, prepareSystemHome } from './system-home'

/** Where the cluster lives, and how to run PostgreSQL's programs on it. */
export type Placement = {
  /** The folder that holds the cluster. */
  home: string
  cluster: string
  programs: Programs
  /** The user who must own the cluster, where that is not us. */
  owner?: number
  spawn(program: Program, args: string[], stdio: StdioOptions): ChildProcess
}

/**
 * PostgreSQL refuses to run as root. In a user namespace it has another user id and no privileges, yet still owns
 * root's files, so it can work inside a folder that only root may enter.
 */
const IN_NAMESPACE = ['unshare', '--user', `--map-user=${NOBODY}`, `--map-group=${NOBODY}`, '--']

const programsFor = (search: Search): Programs => findPrograms({ ...search, wanted: config().postgresVersion })

const isRoot = (): boolean => process.getuid?.() === 0

/** For a new installation: the place for its cluster, if that cannot be the data folder. */
export function chooseHome(dataDir: string): string | undefined {
  return isRoot() && !namespaceWorks(dataDir, programsFor({})) ? newSystemHome() : undefined
}

export function placementOf(dataDir: string, { home, programs: recorded }: DatabaseRecord): Placement {
  if (home) {
    if (!isRoot()) throw new EmbeddedDatabaseError(`The database in ${home} was made by root. Run Tessera as root.`)
    prepareSystemHome(home)
    const data = join(home, 'data')
    const user = { uid: NOBODY, gid: NOBODY }
    const found = programsFor({ cluster: clusterIn(data), recorded, user })
    const programs = found.packaged ? { ...found, bin: copyPrograms(found.bin, home) } : found
    return { ...place(data, programs, [], user), owner: NOBODY }
  }
  const programs = programsFor({ cluster: clusterIn(dataDir), recorded })
  if (isRoot() && !namespaceWorks(dataDir, programs)) {
    throw new EmbeddedDatabaseError(
      `As root, the database in ${dataDir} needs a user namespace ("unshare --user") and a folder that root owns. ` +
        'Run Tessera as an ordinary user who owns that folder.',
    )
  }
  return place(dataDir, programs, isRoot() ? IN_NAMESPACE : [], {})
}

const clusterIn = (home: string): string => join(home, 'postgres')

function place(home: string, programs: Programs, prefix: string[], user: SpawnOptions): Placement {
  // Our settings and secrets are none of PostgreSQL's business, and PG* variables would steer it.
  const env = {
    PATH: process.env.PATH,
    SystemRoot: process.env.SystemRoot,
    LC_ALL: 'C',
    NODE_ENV: process.env.NODE_ENV,
  }
  return {
    home,
    cluster: clusterIn(home),
    programs,
    spawn(program, args, stdio) {
      const [command = '', ...rest] = [...prefix, join(programs.bin, program), ...args]
      // Ctrl-C must not reach the server, which running requests still need.
      const detached = program === 'postgres' && process.platform !== 'win32'
      return spawn(command, rest, { ...user, cwd: home, env, stdio, detached })
    },
  }
}

function namespaceWorks(dataDir: string, { bin }: Programs): boolean {
  const [unshare = '', ...options] = IN_NAMESPACE
  const postgres = join(bin, 'postgres')
  const probe = 'test -O "$0" && test -w "$0" && test -x "$1"'
  return spawnSync(unshare, [...options, '/bin/sh', '-c', probe, dataDir, postgres]).status === 0
}
