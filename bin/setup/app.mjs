import { cpSync, existsSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { publish } from './builds.mjs'
import { bundle, prepareCli } from './cli.mjs'
import { root } from './paths.mjs'
import { buildServiceWorker } from './service-worker.mjs'
import { exclusively, runStep, tool } from './step.mjs'

/** What Next keeps in `.next` for itself and a server does not need. */
const NOT_SERVED = ['cache', 'dev', 'lock', 'trace', 'types'].map((name) => join(root, '.next', name))
const SETTINGS_AT_BUILD =
  "A page or route read the settings while being built. Read them per request: export const dynamic = 'force-dynamic'"

/**
 * @param {string} build
 * @returns {string} the Next.js project folder within a build
 */
export function appOf(build) {
  return join(build, 'app')
}

/**
 * Builds the command line and the app for production.
 * @returns {Promise<string>} the build's folder
 */
export async function prepareApp() {
  const finished = await prepareCli()
  if (existsSync(appOf(finished))) return finished
  return exclusively('build', async () => {
    // The source may have changed while another process was building.
    const build = await prepareCli()
    if (!existsSync(appOf(build))) await publish(appOf(build), buildApp)
    return build
  })
}

/**
 * @param {string} folder
 * @returns {Promise<void>}
 */
async function buildApp(folder) {
  await nextBuild()
  await buildServiceWorker({ dev: false })
  mkdirSync(folder)
  cpSync(join(root, '.next'), join(folder, '.next'), { recursive: true, filter: (path) => !NOT_SERVED.includes(path) })
  cpSync(join(root, 'public'), join(folder, 'public'), { recursive: true })
  await bundle('next.config.ts', join(folder, 'next.config.mjs'))
}

/** @returns {Promise<void>} */
async function nextBuild() {
  try {
    await runStep('Building the app', tool('next/dist/bin/next', 'build', '--webpack'), {
      NODE_ENV: 'production',
      NEXT_TELEMETRY_DISABLED: '1',
      // Invalid on purpose: code that reads the settings now fails, instead of baking them into the build.
      TESSERA_MODE: 'building',
    })
  } catch (error) {
    if (error instanceof Error && error.message.includes('TESSERA_MODE must')) error.message += `\n${SETTINGS_AT_BUILD}`
    throw error
  }
}
