import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { claim, claimants } from '../process/claims.mjs'
import { fingerprint } from './fingerprint.mjs'
import { buildsDir, root, stateDir } from './paths.mjs'

const SOURCES = [
  'app',
  'bin',
  'docs/quick-start.md',
  'lib',
  'prisma',
  'public',
  'instrumentation.ts',
  'next.config.ts',
  'package-lock.json',
  'postcss.config.mjs',
  'proxy.ts',
  'tsconfig.json',
]

/**
 * The folder for the source as it is now; it may not exist yet. Each state of the source has its own, so that
 * building never changes the files under a running server.
 * @returns {string}
 */
export function currentBuild() {
  const name = fingerprint(root, SOURCES)
  try {
    process.once('exit', claim(usersOf(name)))
  } catch {
    // A finished build may be run from a read-only checkout.
  }
  return join(buildsDir, name)
}

/**
 * Makes a folder appear complete or not at all. The caller holds a lock.
 * @param {string} folder
 * @param {(draft: string) => Promise<void>} fill
 * @returns {Promise<void>}
 */
export async function publish(folder, fill) {
  const draft = `${folder}.draft`
  rmSync(draft, { recursive: true, force: true })
  await fill(draft)
  renameSync(draft, folder)
}

/** @returns {void} */
export function removeUnusedBuilds() {
  for (const name of existsSync(buildsDir) ? readdirSync(buildsDir) : []) {
    if (claimants(usersOf(name)).length > 0) continue
    // Renamed first, so that an interruption leaves nothing that looks like a build.
    const doomed = join(buildsDir, `${name}.removed`)
    rmSync(doomed, { recursive: true, force: true })
    renameSync(join(buildsDir, name), doomed)
    for (const folder of [doomed, usersOf(name)]) rmSync(folder, { recursive: true, force: true })
  }
}

/**
 * @param {string} name
 * @returns {string}
 */
function usersOf(name) {
  return join(stateDir, 'users', name)
}
