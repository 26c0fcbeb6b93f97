import type { z } from 'zod'
import { describeIssues } from '@/lib/formats/parse'
import { HttpError } from '@/lib/platform/http/http-error'
import { checkAccess, type Requirement } from '../access'
import type { Visitor } from '../sessions/session'

export type Context = { now: Date; device: string; address: string; visitor: Visitor | undefined }
export type SessionContext = Context & { visitor: Visitor }

/** Something that a portal page can do, with who may do it. The answer is JSON. */
export type Action = {
  requirement: Requirement | undefined
  perform(context: Context, input: unknown): Promise<unknown>
}

/** A refusal that a form shows beside one of its fields. */
export const fieldError = (field: string, code: string, description: string): HttpError =>
  new HttpError(400, code, description, { members: { field } })

export function parseInput<I>(schema: z.ZodType<I>, input: unknown): I {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  throw fieldError(String(result.error.issues[0]?.path[0] ?? ''), 'invalid_request', `${describeIssues(result.error)}.`)
}

export function publicAction<I>(schema: z.ZodType<I>, run: (context: Context, input: I) => Promise<unknown>): Action {
  return { requirement: undefined, perform: async (context, input) => run(context, parseInput(schema, input)) }
}

export function sessionAction<I>(
  requirement: Requirement,
  schema: z.ZodType<I>,
  run: (context: SessionContext, input: I) => Promise<unknown>,
): Action {
  return {
    requirement,
    async perform(context, input) {
      const visitor = checkAccess(context.visitor, requirement)
      return run({ ...context, visitor }, parseInput(schema, input))
    },
  }
}
