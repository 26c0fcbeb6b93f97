// The developer's npm scripts. Each sets up what it needs first, so that any of them works in a fresh clone.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { stopWithParent } from '../bin/process/stop-with-parent.mjs'
import { prepareApp } from '../bin/setup/app.mjs'
import { findOrInstallBrowser } from '../bin/setup/browser.mjs'
import { installDependencies } from '../bin/setup/dependencies.mjs'
import { checkNodeVersion } from '../bin/setup/node-version.mjs'
import { root } from '../bin/setup/paths.mjs'
import { generatePrismaClient } from '../bin/setup/prisma-client.mjs'
import { reportSetupErrors, SetupError } from '../bin/setup/setup-error.mjs'
import { tool } from '../bin/setup/step.mjs'
import { installPeers, PEERS } from './install-peers.mjs'

/** @type {Record<string, (args: string[]) => Promise<unknown>>} */
const tasks = {
  generate: generatePrismaClient,
  build: async () => console.log(await prepareApp()),
  lint: (args) => run('@biomejs/biome/bin/biome', 'check', '--error-on-warnings', ...args),
  format: (args) => run('@biomejs/biome/bin/biome', 'check', '--write', ...args),
  async typecheck() {
    await generatePrismaClient()
    await run('next/dist/bin/next', 'typegen')
    await run('typescript/bin/tsc')
  },
  async test(args) {
    if (args.length > 0) throw new SetupError('To run some tests only: npm run test:unit|test:http|test:e2e -- NAME')
    await pinBrowser()
    await pinBuild()
    await vitest('unit', [])
    await vitest('http', [])
    await run('@playwright/test/cli.js', 'test')
  },
  async unit(args) {
    await generatePrismaClient()
    await vitest('unit', args)
  },
  async http(args) {
    await pinBuild()
    await vitest('http', args)
  },
  async e2e(args) {
    await pinBrowser()
    await pinBuild()
    await run('@playwright/test/cli.js', 'test', ...args)
  },
  async package(args) {
    await prepareApp()
    await vitest('package', args)
  },
  cluster: (args) => clusterTests('cluster', args),
  faults: (args) => clusterTests('faults', args),
  async interop(args) {
    await installPeers()
    await pinBrowser()
    await pinBuild()
    await run('@playwright/test/cli.js', 'test', '--config', PEERS, ...args)
  },
}

/**
 * @param {string} project
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function clusterTests(project, args) {
  await pinBrowser()
  await pinBuild()
  await run('@playwright/test/cli.js', 'test', '--config', 'e2e/cluster', `--project=${project}`, ...args)
}

/** @returns {Promise<void>} */
async function pinBrowser() {
  process.env.TESSERA_CHROMIUM = await findOrInstallBrowser()
}

/**
 * Pins one build for the whole run, so that editing the source meanwhile does not disturb it.
 * @returns {Promise<void>}
 */
async function pinBuild() {
  process.env.TESSERA_BUILD ||= await prepareApp()
}

/**
 * @param {string} project
 * @param {string[]} args
 * @returns {Promise<void>}
 */
function vitest(project, args) {
  return run('vitest/vitest.mjs', 'run', '--project', project, ...args)
}

/**
 * Runs an installed tool on this terminal, and ends this process if it fails.
 * @param {string} script
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function run(script, ...args) {
  const [node = '', ...rest] = tool(script, ...args)
  const child = spawn(node, rest, { cwd: root, stdio: 'inherit' })
  const interrupt = () => child.kill('SIGINT')
  process.on('SIGTERM', interrupt)
  const [code] = await once(child, 'exit')
  process.off('SIGTERM', interrupt)
  if (code !== 0) process.exit(code ?? 1)
}

checkNodeVersion()
stopWithParent()
process.env.NEXT_TELEMETRY_DISABLED = '1'
await reportSetupErrors(async () => {
  const [name = '', ...args] = process.argv.slice(2)
  const task = tasks[name]
  if (!task) throw new SetupError(`Unknown task "${name}". There are: ${Object.keys(tasks).join(', ')}.`)
  await installDependencies()
  await task(args)
})
