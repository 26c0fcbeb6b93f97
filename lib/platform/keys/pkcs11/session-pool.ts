import type { Call, Failure } from './messages'
import type { Operations } from './operations'
import { type Session, type SessionProgram, startSession } from './session'
import type { Pkcs11Settings } from './settings'
import { unavailable } from './unavailable'

export type SessionPool = {
  /** Settles within the time-out, waiting included. Rejects only with a 503. */
  run<O extends keyof Operations>(operation: O, ...args: Parameters<Operations[O]>): Promise<ReturnType<Operations[O]>>
  close(): Promise<void>
}

/** Told of each failure, and with none when a session opens after one. */
export type Watcher = (failure?: Failure) => void

type Task = { call: Call; tries: number; isSettled: boolean; resolve(result: unknown): void; fail(why: Failure): void }

/** After a failed start, calls are refused at once for this long. */
const PAUSE_MS = 1000
const MIN_LOGIN_MS = 15_000

/** Each session runs one operation at a time. They are opened as the load needs them, and replaced when they fail. */
export function sessionPool(settings: Pkcs11Settings, program: SessionProgram, watch: Watcher): SessionPool {
  const { module, token, pin, sessions: size } = settings
  const timeoutMs = settings.timeoutSeconds * 1000
  const waiting = new Set<Task>()
  const open = new Set<Session>()
  const idle: Session[] = []
  let opening: Session | undefined
  let pause: { failure: Failure; until: number } | undefined
  let hasFailed = false
  let isClosed = false

  function dispatch(): void {
    if (isClosed) for (const task of waiting) task.fail({ reason: 'ended' })
    for (const task of waiting) {
      const session = idle.pop()
      if (!session) break
      waiting.delete(task)
      void perform(session, task)
    }
    // One login at a time, so that a wrong PIN costs the token one try.
    if (waiting.size === 0 || opening || open.size >= size) return
    if (!pause || pause.until <= performance.now()) void openSession()
    else if (open.size === 0) for (const task of waiting) task.fail(pause.failure)
  }

  async function openSession(): Promise<void> {
    const session = startSession(program)
    opening = session
    const reply = await session.ask({ module, token, pin }, Math.max(timeoutMs, MIN_LOGIN_MS))
    opening = undefined
    if ('failure' in reply) {
      const { failure } = reply
      // To offer a refused PIN again would lock the token.
      pause = { failure, until: failure.reason === 'pin_refused' ? Infinity : performance.now() + PAUSE_MS }
      drop(session, failure)
    } else {
      if (hasFailed) watch()
      hasFailed = false
      open.add(session)
      idle.push(session)
    }
    dispatch()
  }

  async function perform(session: Session, task: Task): Promise<void> {
    const reply = await session.ask(task.call, timeoutMs)
    if ('result' in reply) {
      idle.push(session)
      task.resolve(reply.result)
    } else if (reply.carriesOn) {
      idle.push(session)
      watch(reply.failure)
      task.fail(reply.failure)
    } else {
      drop(session, reply.failure)
      // Every session may be left over from before an outage, so a call gets as far as a fresh one.
      if (++task.tries > size) task.fail(reply.failure)
      else if (!task.isSettled) waiting.add(task)
    }
    dispatch()
  }

  function drop(session: Session, failure: Failure): void {
    open.delete(session)
    hasFailed = true
    watch(failure)
    void session.end()
  }

  return {
    run: (operation, ...args) =>
      new Promise((resolve, reject) => {
        const timer = setTimeout(() => task.fail({ reason: 'timeout' }), timeoutMs)
        function settle(): void {
          clearTimeout(timer)
          waiting.delete(task)
          task.isSettled = true
        }
        const task: Task = {
          call: { operation, args },
          tries: 0,
          isSettled: false,
          resolve(result) {
            settle()
            resolve(result as never)
          },
          fail(why) {
            settle()
            reject(unavailable(why))
          },
        }
        waiting.add(task)
        dispatch()
      }),

    async close() {
      isClosed = true
      await Promise.all([...open, opening].map((session) => session?.end()))
    },
  }
}
