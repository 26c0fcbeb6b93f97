import { inspect } from 'node:util'

/** Errors whose message tells the operator what to do. */
const EXPLAINED = ['BackupError', 'ConfigError', 'EmbeddedDatabaseError', 'MigrationError', 'StartError']

export const isExplained = (error: unknown): error is Error => error instanceof Error && EXPLAINED.includes(error.name)

/** What to print and which exit code to give. Only an unexpected error shows its stack. */
export function describeFailure(error: unknown): { message: string; code: number } {
  if (!(error instanceof Error)) return { message: inspect(error), code: 1 }
  if (error.name === 'HttpError' && isExplained(error.cause)) return { message: error.cause.message, code: 1 }
  const badOption = 'code' in error && String(error.code).startsWith('ERR_PARSE_ARGS')
  if (error.name === 'UsageError' || badOption) return { message: error.message, code: 2 }
  return { message: EXPLAINED.includes(error.name) ? error.message : inspect(error), code: 1 }
}
