import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { root } from '@/bin/setup/paths.mjs'
import type { Installation } from './installation'
import { childEnv, TESSERA_BIN } from './tessera-process'

export type ServerProcess = {
  pid: number
  exited: Promise<number | null>
  /** Resolves once this process has said that it serves. */
  ready(): Promise<void>
  /** Signals the process alone, and waits for its end. */
  kill(signal: NodeJS.Signals): Promise<number | null>
  /** Signals its whole process group, as a terminal does. */
  killGroup(signal: NodeJS.Signals): Promise<number | null>
}

export type LaunchOptions = { command?: string[]; cwd?: string; uid?: number; gid?: number }

const START_TIMEOUT_MS = 90_000

export function launchServer({ env, logFile }: Installation, options: LaunchOptions = {}): ServerProcess {
  const { command: [program = '', ...args] = [process.execPath, TESSERA_BIN, 'start'], ...rest } = options
  const log = openSync(logFile, 'a')
  const earlier = readFileSync(logFile).length
  const child = spawn(program, args, {
    cwd: root,
    env: childEnv(env),
    stdio: ['ignore', log, log],
    detached: true,
    ...rest,
  })
  closeSync(log)
  const { pid } = child
  if (!pid) throw new Error(`Could not run ${program}.`)
  const exited = once(child, 'exit').then(([code]) => code as number | null)
  const printed = (): string => readFileSync(logFile).subarray(earlier).toString()

  return {
    pid,
    exited,
    async ready() {
      for (const deadline = Date.now() + START_TIMEOUT_MS; !printed().includes('Tessera is ready'); await sleep(25)) {
        const ended = child.exitCode !== null || child.signalCode !== null
        if (ended || Date.now() > deadline) throw new Error(`The server did not start:\n${printed()}`)
      }
    },
    kill(signal) {
      child.kill(signal)
      return exited
    },
    killGroup(signal) {
      try {
        process.kill(-pid, signal)
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error
      }
      return exited
    },
  }
}
