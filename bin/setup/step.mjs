import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { acquireLock } from '../process/lock.mjs'
import { root, stateDir } from './paths.mjs'
import { SetupError } from './setup-error.mjs'

const STOP_SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])

/**
 * Runs `work` while no other process runs a step of this name.
 * @template T
 * @param {string} name
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function exclusively(name, work) {
  const release = await acquireLock(join(stateDir, `${name}.lock`), {
    onWait: (pid) => console.error(`Waiting for process ${pid}, which is at the ${name} step…`),
  })
  try {
    return await work()
  } finally {
    release()
  }
}

/**
 * Runs a program in the checkout. Shows signs of life meanwhile, and its output only if it fails.
 * @param {string} title
 * @param {string[]} commandLine
 * @param {Record<string, string>} [env]
 * @returns {Promise<void>}
 */
export async function runStep(title, [command = '', ...args], env = {}) {
  const started = Date.now()
  const elapsed = () => `${Math.round((Date.now() - started) / 1000)} s`
  console.error(`${title}…`)
  const heartbeat = setInterval(() => console.error(`  still working (${elapsed()})`), 15_000)
  const child = spawn(command, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    // On Windows npm is a batch file.
    shell: process.platform === 'win32' && command === 'npm',
  })

  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text))
  child.on('error', (error) => (output += error.message))
  const stop = () => {
    child.once('exit', () => process.exit(130)).kill()
    setTimeout(() => child.kill('SIGKILL'), 3000)
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop)

  const code = await new Promise((resolve) => child.on('close', resolve))
  clearInterval(heartbeat)
  for (const signal of STOP_SIGNALS) process.off(signal, stop)
  if (code !== 0) throw new SetupError(`${output.trim()}\n\n${title} failed; its output is above.`)
  console.error(`  done (${elapsed()})`)
}

/**
 * The command line of a script in an installed package.
 * @param {string} script
 * @param {string[]} args
 * @returns {string[]}
 */
export function tool(script, ...args) {
  return [process.execPath, join(root, 'node_modules', script), ...args]
}
