import { fork } from 'node:child_process'
import type { Call, Login, Reply } from './messages'

export type SessionProgram = { path: string; env: Record<string, string | undefined> }

export type Session = {
  /** One at a time. Never rejects. */
  ask(message: Login | Call, timeoutMs: number): Promise<Reply>
  /** Resolves once the process is gone. */
  end(): Promise<void>
}

/** How long a process has to end by itself, so that a module is not stopped in the middle of a write. */
const GRACE_MS = 5000

/** A process rather than a thread: a call that hangs in the module can be ended, and a crash takes nothing with it. */
export function startSession({ path, env }: SessionProgram): Session {
  const forModule = Object.entries(env).filter(([name]) => !/^(TESSERA_|DATABASE_URL$|NODE_OPTIONS$)/.test(name))
  const child = fork(path, [], {
    env: Object.fromEntries(forModule) as NodeJS.ProcessEnv,
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })

  let settle: ((reply: Reply) => void) | undefined
  let ending: Reply | undefined
  child.on('message', (reply: Reply) => settle?.(reply))
  const gone = new Promise<void>((resolve) => {
    const note = (detail: string): void => {
      ending ??= { failure: { reason: 'ended', detail } }
      settle?.(ending)
      resolve()
    }
    child.on('exit', (code, signal) => note(signal ?? `exit code ${code}`))
    child.on('error', (error) => note(error.message))
  })

  return {
    ask: (message, timeoutMs) =>
      new Promise((resolve) => {
        if (ending) return resolve(ending)
        const timer = setTimeout(() => {
          child.kill('SIGKILL')
          settle?.({ failure: { reason: 'timeout' } })
        }, timeoutMs)
        settle = (reply) => {
          settle = undefined
          clearTimeout(timer)
          resolve(reply)
        }
        child.send(message)
      }),

    async end() {
      if (child.connected) child.disconnect()
      const timer = setTimeout(() => child.kill('SIGKILL'), GRACE_MS)
      await gone
      clearTimeout(timer)
    },
  }
}
