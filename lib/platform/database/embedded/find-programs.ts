import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { delimiter, isAbsolute, join } from 'node:path'
import { EmbeddedDatabaseError } from './embedded-error'
import { packagedPrograms } from './packaged-programs'

const PROGRAMS = ['initdb', 'pg_ctl', 'postgres'] as const
export type Program = (typeof PROGRAMS)[number]

/** A PostgreSQL installation. `packaged` is the one that npm brought. */
export type Programs = { bin: string; major: number; packaged: boolean }

type User = { uid: number; gid: number }
export type Search = { cluster?: string; wanted?: number; recorded?: string; user?: User; folders?: string[] }

export const BUILTIN_LOCALE_SINCE = 17
/** Older versions need the system's C.UTF-8 locale, which only Linux is sure to have. */
const OLDEST = process.platform === 'linux' ? 15 : BUILTIN_LOCALE_SINCE
/** Debian and Ubuntu keep each version here, and none on the `PATH`. */
const DEBIAN = '/usr/lib/postgresql'

/**
 * The machine's own PostgreSQL comes first, since its distributor builds and updates it. Only the major version that
 * made a cluster can open it.
 */
export function findPrograms({ cluster, wanted, recorded, user, folders = systemFolders() }: Search): Programs {
  const needed = (cluster ? majorOfCluster(cluster) : undefined) ?? wanted
  const fits = (major: number): boolean => (needed ? major === needed : major >= OLDEST)

  for (const bin of recorded ? [recorded, ...folders] : folders) {
    const major = majorOfPrograms(bin, user)
    if (fits(major)) return { bin, major, packaged: false }
  }
  const bin = packagedPrograms()
  const major = bin ? majorOfPrograms(bin) : 0
  if (bin && fits(major)) return { bin, major, packaged: true }

  throw new EmbeddedDatabaseError(
    needed
      ? `The database needs PostgreSQL ${needed}. Install that, and put its programs on the PATH.`
      : `No PostgreSQL was found. Install version ${OLDEST} or later, or set DATABASE_URL.`,
  )
}

function systemFolders(): string[] {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : []
  const onPath = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute)
  return [...onPath, ...versions.map((version) => join(DEBIAN, version, 'bin'))]
}

function majorOfCluster(cluster: string): number | undefined {
  const file = join(cluster, 'PG_VERSION')
  return existsSync(file) ? Number(readFileSync(file, 'utf8')) : undefined
}

/** 0 unless the folder has a whole server that this user can run. */
function majorOfPrograms(bin: string, user?: User): number {
  const suffix = process.platform === 'win32' ? '.exe' : ''
  if (!PROGRAMS.every((program) => existsSync(join(bin, program + suffix)))) return 0
  const { stdout } = spawnSync(join(bin, 'postgres'), ['--version'], { ...user, cwd: bin, encoding: 'utf8' })
  return Number(/\(PostgreSQL\) (\d+)/.exec(stdout ?? '')?.[1] ?? 0)
}
