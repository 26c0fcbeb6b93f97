import type { z } from 'zod'
import { CheckError } from './check-error'

/** Names the first few fields at fault, never their values. */
export function describeIssues(error: z.ZodError): string {
  return error.issues
    .slice(0, 3)
    .map((issue) => (issue.path.length > 0 ? `${issue.path.join('.')}: ${issue.message}` : issue.message))
    .join('; ')
}

export function parseAs<T>(what: string, schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value)
  if (!result.success) throw new CheckError('malformed', `The ${what} is malformed (${describeIssues(result.error)}).`)
  return result.data
}

/** Runs a decoder on foreign input. Its own error is dropped, since decoders quote what they choke on. */
export function decodeAs<T>(what: string, expected: string, decode: () => T): T {
  try {
    return decode()
  } catch (error) {
    if (error instanceof CheckError) throw error
    throw new CheckError('malformed', `The ${what} is not ${expected}.`)
  }
}
