import { type Call, type Failure, type Login, type Reply, TokenError } from './messages'
import { type Operations, operationsOn } from './operations'
import { codeOf, openToken } from './token'

// The process that holds one session. It logs in once, never logs out, and ends at the first fault: only a fresh
// start is sure to leave nothing of a lost connection in the module.

/** A session that misses a key may have a stale view of the token. One this young is believed. */
const FRESH_SECONDS = 5

let operations: Operations | undefined

async function answer(message: Login | Call): Promise<Reply> {
  try {
    if ('operation' in message) {
      const run = operations?.[message.operation] as (...args: unknown[]) => unknown
      return { result: run(...message.args) }
    }
    operations = operationsOn(await openToken(message))
    return { result: undefined }
  } catch (error) {
    const failure: Failure = error instanceof TokenError ? error.failure : { reason: 'fault', detail: codeOf(error) }
    return { failure, carriesOn: failure.reason === 'no_key' && process.uptime() < FRESH_SECONDS }
  }
}

process.on('message', async (message: Login | Call) => {
  // The pool may be gone by now, which the callback keeps from being an uncaught error.
  process.send?.(await answer(message), () => {})
})
process.on('disconnect', () => process.exit())
// Ctrl-C and service managers signal every process, and the server still has requests to finish.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {})
