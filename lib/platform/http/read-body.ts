import type { z } from 'zod'
import { fromUtf8 } from '@/lib/formats/bytes'
import { readLimited } from '@/lib/protocol/read-limited'
import { type FieldProblem, HttpError, invalidRequest, type Refuse, refuseFields } from './http-error'

export const MAX_BODY_BYTES = 512 * 1024

export const mediaTypeOf = (request: Request): string =>
  (request.headers.get('content-type') ?? '').replace(/;.*/, '').trim().toLowerCase()

export async function readText(request: Request, refuse: Refuse = invalidRequest): Promise<string> {
  const bytes = await readLimited(request.body, MAX_BODY_BYTES).catch(() => {
    throw refuse('The body broke off.')
  })
  if (!bytes) {
    // The rest of the body stays unread, so the connection cannot carry another request.
    const options = { headers: { connection: 'close' } }
    throw new HttpError(413, 'invalid_request', `The body is larger than ${MAX_BODY_BYTES} bytes.`, options)
  }
  try {
    return fromUtf8(bytes)
  } catch {
    throw refuse('The body is not UTF-8.')
  }
}

function problemsOf(issue: z.core.$ZodIssue): FieldProblem[] {
  const paths =
    issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [...issue.path, key.slice(0, 100)]) : [issue.path]
  return paths.map((path) => ({ field: path.join('.'), message: issue.message }))
}

const sayRequired: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'invalid_type' && issue.input === undefined ? `is required, as ${issue.expected}` : undefined

export function validate<T>(schema: z.ZodType<T>, value: unknown, refuse: Refuse = invalidRequest): T {
  const result = schema.safeParse(value, { error: sayRequired })
  if (!result.success) throw refuseFields(result.error.issues.flatMap(problemsOf), refuse)
  return result.data
}

export async function readJson<T>(request: Request, schema: z.ZodType<T>, refuse: Refuse = invalidRequest): Promise<T> {
  if (mediaTypeOf(request) !== 'application/json') throw refuse('Send the body as application/json.')
  const text = await readText(request, refuse)
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    throw refuse('The body is not JSON.')
  }
  return validate(schema, value, refuse)
}

/** By RFC 6749: an empty parameter counts as absent, and none may come twice. */
export async function readForm<T>(request: Request, schema: z.ZodType<T>): Promise<T> {
  if (mediaTypeOf(request) !== 'application/x-www-form-urlencoded') {
    throw invalidRequest('Send the body as application/x-www-form-urlencoded.')
  }
  const parameters = [...new URLSearchParams(await readText(request))].filter(([, value]) => value !== '')
  if (new Set(parameters.map(([name]) => name)).size < parameters.length) {
    throw invalidRequest('A parameter is given more than once.')
  }
  return validate(schema, Object.fromEntries(parameters))
}
