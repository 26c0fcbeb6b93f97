import { destination, type Logger, pino } from 'pino'
import { config } from './config'
import { singleton } from './singleton'

/** JSON lines on stderr. Never log attributes, tokens or keys. */
export const log = (): Logger => singleton('log', () => pino({ level: config().logLevel, base: null }, destination(2)))

/** The kind and place of a fault. Its message stays out: database errors quote the values of a query. */
export function describeFault(error: unknown): { type: string; code?: unknown; stack?: string[] } {
  if (!(error instanceof Error)) return { type: typeof error }
  return {
    type: error.name,
    code: 'code' in error ? error.code : undefined,
    stack: error.stack
      ?.split('\n')
      .filter((line) => line.startsWith('    at '))
      .map((line) => line.trim()),
  }
}
