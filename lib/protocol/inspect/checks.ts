import { CheckError } from '@/lib/formats/check-error'
import type { Check, CheckId, Need } from './report'

export const passed = (id: CheckId, reason: string): Check => ({ id, result: 'passed', required: true, reason })

export const failed = (id: CheckId, { code, message }: Pick<CheckError, 'code' | 'message'>): Check => ({
  id,
  result: 'failed',
  required: true,
  reason: message,
  code,
})

/** Not checked, and the credential may be valid all the same. */
export const skipped = (id: CheckId, reason: string, needs?: Need): Check => ({
  id,
  result: 'not_checked',
  required: false,
  reason,
  needs,
})

/** Not checked, so the credential cannot count as valid. */
export const missing = (id: CheckId, reason: string, needs?: Need): Check => ({
  ...skipped(id, reason, needs),
  required: true,
})

/** A step's result, or its refusal. Any other error is a fault of ours, and is thrown. */
export async function outcomeOf<T>(step: () => T | Promise<T>): Promise<T | CheckError> {
  try {
    return await step()
  } catch (error) {
    if (error instanceof CheckError) return error
    throw error
  }
}

export async function orNothing<T>(step: () => T | Promise<T>): Promise<T | undefined> {
  const outcome = await outcomeOf(step)
  return outcome instanceof CheckError ? undefined : outcome
}

/** Runs a step that throws to refuse, and otherwise returns what it has shown. */
export async function check(id: CheckId, step: () => string | Promise<string>): Promise<Check> {
  const outcome = await outcomeOf(step)
  return typeof outcome === 'string' ? passed(id, outcome) : failed(id, outcome)
}

export const isPassed = ({ result }: Check): boolean => result === 'passed'

export const timeText = (date: Date): string => date.toISOString().replace('.000Z', 'Z')

export function listOf(names: string[]): string {
  const shown = names.slice(0, 5).map((name) => `"${name.slice(0, 100)}"`)
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '')
}
