import { randomUUID } from 'node:crypto'
import { chmodSync, chownSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { z } from 'zod'

// Root without user namespaces, as in most containers: PostgreSQL runs as nobody, who may be unable to enter the
// checkout or the data folder. So the cluster and a copy of the programs get a home that nobody can reach.

export const NOBODY = 65534

export const newSystemHome = (): string => join('/var/lib/tessera', randomUUID())

export function prepareSystemHome(home: string): void {
  // Only folders made here get a mode, and explicitly, because the umask may be strict.
  for (const folder of [dirname(home), home]) if (mkdirSync(folder, { recursive: true })) chmodSync(folder, 0o755)
  const data = join(home, 'data')
  mkdirSync(data, { recursive: true, mode: 0o700 })
  chownSync(data, NOBODY, NOBODY)
}

/** Copies the npm package's PostgreSQL, and returns the copy's `bin` folder. */
export function copyPrograms(bin: string, home: string): string {
  const installation = dirname(bin)
  const manifest: unknown = JSON.parse(readFileSync(join(installation, '..', 'package.json'), 'utf8'))
  const copy = join(home, `postgresql-${z.object({ version: z.string() }).parse(manifest).version}`)
  if (existsSync(copy)) return join(copy, 'bin')

  const draft = `${copy}.${randomUUID()}`
  cpSync(installation, draft, { recursive: true, verbatimSymlinks: true })
  for (const path of ['', ...readdirSync(draft, { recursive: true, encoding: 'utf8' })]) {
    chmodSync(join(draft, path), 0o755)
  }
  renameSync(draft, copy)
  return join(copy, 'bin')
}
