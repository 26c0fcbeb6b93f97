import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, stateDir } from './paths.mjs'
import { exclusively, runStep } from './step.mjs'

/** @typedef {Record<string, { version?: string, optional?: boolean }>} LockedPackages */

const unfinishedMarker = join(stateDir, 'installing')

/** @returns {Promise<void>} */
export async function installDependencies() {
  if (isInstalled()) return
  await exclusively('install', async () => {
    if (isInstalled()) return
    // An interrupted install can leave half a package behind, which only `npm ci` clears away.
    const fromScratch = existsSync(unfinishedMarker) || !existsSync(join(root, 'node_modules'))
    const action = fromScratch ? ['ci'] : ['install', '--no-save']
    if (fromScratch) writeFileSync(unfinishedMarker, '')
    await runStep('Installing dependencies', ['npm', ...action, '--include=dev', '--include=optional', '--no-audit'])
    rmSync(unfinishedMarker, { force: true })
  })
}

/**
 * Whether everything that the lock file requires is installed in that version.
 * @param {LockedPackages} wanted
 * @param {LockedPackages} installed
 * @returns {boolean}
 */
export function satisfiesLock(wanted, installed) {
  return Object.entries(wanted).every(([path, { version, optional }]) => {
    const found = installed[path]
    return path === '' || (found ? found.version === version : optional === true)
  })
}

/**
 * Goes by npm's own record of what it installed, which stays right after a manual `npm install`.
 * @returns {boolean}
 */
function isInstalled() {
  const record = join(root, 'node_modules', '.package-lock.json')
  if (existsSync(unfinishedMarker) || !existsSync(record)) return false
  return satisfiesLock(readPackages(join(root, 'package-lock.json')), readPackages(record))
}

/**
 * @param {string} file
 * @returns {LockedPackages}
 */
function readPackages(file) {
  return JSON.parse(readFileSync(file, 'utf8')).packages
}
