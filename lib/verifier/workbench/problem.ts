import { type FieldProblem, HttpError } from '@/lib/platform/http/http-error'

export type Problem = { status: number; code: string; detail: string; errors?: FieldProblem[] }

export type OrProblem<T> = T | { problem: Problem }

/** A developer should read the API's own words, which the portal's refusals would replace. */
export async function orProblem<T>(call: () => Promise<T>): Promise<OrProblem<T>> {
  try {
    return await call()
  } catch (error) {
    if (!(error instanceof HttpError)) throw error
    return { problem: { status: error.status, code: error.code, detail: error.message, errors: error.fields } }
  }
}
