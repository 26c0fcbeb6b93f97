import { type ChildProcess, type SpawnOptions, type StdioOptions, spawn, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { type Program, packagedInstallation, programIn } from './binaries'
import { EmbeddedDatabaseError } from './embedded-error'
import type { DatabaseRecord } from './record'
import { copyInstallation, NOBODY, newSystemHome, prepareSystemHome } from './system-home'

/** Where the cluster lives, and how to run PostgreSQL's programs on it. */
export type Placement = {
  /** The folder that holds the cluster. */
  home: string
  cluster: string
  /** The user who must own the cluster, where that is not us. */
  owner?: number
  spawn(program: Program, args: string[], stdio: StdioOptions): ChildProcess
}

/**
 * PostgreSQL refuses to run as root. In a user namespace it has another user id and no privileges, yet still owns
 * root's files, so it can work inside a folder that only root may enter.
 */
const IN_NAMESPACE = ['unshare', '--user', `--map-user=${NOBODY}`, `--map-group=${NOBODY}`, '--']

const isRoot = (): boolean => process.getuid?.() === 0

/** For a new installation: the place for its cluster, if that cannot be the data folder. */
export function chooseHome(dataDir: string): string | undefined {
  return isRoot() && !namespaceWorks(dataDir) ? newSystemHome() : undefined
}

export function placementOf(dataDir: string, { home }: DatabaseRecord): Placement {
  if (home) {
    if (!isRoot()) throw new EmbeddedDatabaseError(`The database in ${home} was made by root. Run Tessera as root.`)
    prepareSystemHome(home)
    const installation = copyInstallation(packagedInstallation(), home)
    return { ...place(join(home, 'data'), installation, [], { uid: NOBODY, gid: NOBODY }), owner: NOBODY }
  }
  if (isRoot() && !namespaceWorks(dataDir)) {
    throw new EmbeddedDatabaseError(
      `As root, the database in ${dataDir} needs a user namespace ("unshare --user") and a folder that root owns. ` +
        'Run Tessera as an ordinary user who owns that folder.',
    )
  }
  return place(dataDir, packagedInstallation(), isRoot() ? IN_NAMESPACE : [], {})
}

function place(home: string, installation: string, prefix: string[], user: SpawnOptions): Placement {
  // Our settings and secrets are none of PostgreSQL's business, and PG* variables would steer it.
  const env = {
    PATH: process.env.PATH,
    SystemRoot: process.env.SystemRoot,
    LC_ALL: 'C',
    NODE_ENV: process.env.NODE_ENV,
  }
  return {
    home,
    cluster: join(home, 'postgres'),
    spawn(program, args, stdio) {
      const [command = '', ...rest] = [...prefix, programIn(installation, program), ...args]
      // Ctrl-C must not reach the server, which running requests still need.
      const detached = program === 'postgres' && process.platform !== 'win32'
      return spawn(command, rest, { ...user, cwd: home, env, stdio, detached })
    },
  }
}

function namespaceWorks(dataDir: string): boolean {
  const [unshare = '', ...options] = IN_NAMESPACE
  const postgres = programIn(packagedInstallation(), 'postgres')
  const probe = 'test -O "$0" && test -w "$0" && test -x "$1"'
  return spawnSync(unshare, [...options, '/bin/sh', '-c', probe, dataDir, postgres]).status === 0
}
