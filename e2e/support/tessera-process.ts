import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { root } from '@/bin/setup/paths.mjs'

export type Env = Record<string, string>
export type CliResult = { code: number | null; stdout: string; stderr: string }

export const TESSERA_BIN = join(root, 'bin', 'tessera.mjs')

/** The machine's environment without the developer's own Tessera settings and `.env`, plus `env`. */
export function childEnv(env: Env): NodeJS.ProcessEnv {
  const foreign = /^(TESSERA_(?!BUILD$)|PORT$|DATABASE_URL$|NODE_ENV$|npm_lifecycle_)/
  const inherited = Object.entries(process.env).filter(([name]) => !foreign.test(name))
  // A test run that is killed must not leave its servers behind.
  return {
    ...Object.fromEntries(inherited),
    TESSERA_STOP_WITH_PARENT: '1',
    TESSERA_ENV_FILE: '',
    ...env,
  } as unknown as NodeJS.ProcessEnv
}

/** Runs `tessera …` to its end. */
export async function runCli(env: Env, ...args: string[]): Promise<CliResult> {
  const child = spawn(process.execPath, [TESSERA_BIN, ...args], {
    cwd: root,
    env: childEnv(env),
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const output = { stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text))
  const [code] = await once(child, 'close')
  return { code, ...output }
}
