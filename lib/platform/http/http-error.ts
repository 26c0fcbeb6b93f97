import { CheckError } from '@/lib/formats/check-error'

export type HttpErrorOptions = ErrorOptions & {
  headers?: Record<string, string>
  /** Further members of the JSON answer. */
  members?: Record<string, unknown>
}

/** A member of a request, by its dotted path, and what it must be. */
export type FieldProblem = { field: string; message: string }

/** A refusal: the HTTP status, the code on the wire, and a description that anyone may read. */
export class HttpError extends Error {
  override readonly name = 'HttpError'
  /** Problem details list these as `errors`. */
  fields?: FieldProblem[]

  constructor(
    readonly status: number,
    readonly code: string,
    description: string,
    readonly options: HttpErrorOptions = {},
  ) {
    super(description, options)
  }

  // Next.js loads a module once per bundle, so the class itself is no reliable mark.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'HttpError'
  }
}

export type Refuse = (description: string) => HttpError

export const refusal =
  (status: number, code: string, options?: HttpErrorOptions): Refuse =>
  (description) =>
    new HttpError(status, code, description, options)

export const invalidRequest: Refuse = refusal(400, 'invalid_request')

export function refuseFields(fields: FieldProblem[], refuse: Refuse = invalidRequest): HttpError {
  const named = fields.slice(0, 3).map(({ field, message }) => (field ? `${field}: ${message}` : message))
  return Object.assign(refuse(named.join('; ').replace(/\.?$/, '.')), { fields: fields.slice(0, 20) })
}

export const invalidField = (field: string, message: string): HttpError => refuseFields([{ field, message }])

export const temporarilyUnavailable: Refuse = refusal(503, 'temporarily_unavailable', {
  headers: { 'retry-after': '5' },
})

/** Runs checks, and gives the one that fails the endpoint's own error code. */
export async function refusingAs<T>(refuse: Refuse, check: () => T | Promise<T>): Promise<T> {
  try {
    return await check()
  } catch (error) {
    throw error instanceof CheckError ? refuse(error.message) : error
  }
}
