import { destination, type Logger, pino, stdTimeFunctions } from 'pino'
import { config } from './config'
import { currentRequest } from './request-context'
import { singleton } from './singleton'

/** JSON lines on stderr. Never log attributes, tokens, keys, addresses or paths. */
export const log = (): Logger =>
  singleton('log', () =>
    pino(
      {
        level: config().logLevel,
        base: null,
        timestamp: stdTimeFunctions.isoTime,
        formatters: { level: (level) => ({ level }) },
        mixin() {
          const request = currentRequest()
          return request ? { requestId: request.id, route: request.route } : {}
        },
      },
      // When the terminal is gone or the disk is full, the server must still answer and close its database.
      destination(2).on('error', () => {}),
    ),
  )

/** The kind and place of a fault. Its message stays out: database errors quote the values of a query. */
export function describeFault(error: unknown): { type: string; code?: unknown; stack?: string[] } {
  if (!(error instanceof Error)) return { type: typeof error }
  const code = 'code' in error ? error.code : undefined
  return {
    type: error.name,
    code: typeof code === 'number' || (typeof code === 'string' && /^\w{1,60}$/.test(code)) ? code : undefined,
    stack: framesOf(error),
  }
}

/** A stack begins with the message, whose own lines may look like frames. */
function framesOf({ stack = '', message }: Error): string[] {
  const start = stack.indexOf(message)
  return stack
    .slice(start < 0 ? 0 : start + message.length)
    .split('\n')
    .filter((line) => line.startsWith('    at '))
    .map((line) => line.trim())
}
