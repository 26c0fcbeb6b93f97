import type { z } from 'zod'
import { describeIssues } from '@/lib/formats/parse'
import { type ErrorResponse, errorResponseSchema } from '@/lib/protocol/oauth/error-response'
import { readLimited } from '@/lib/protocol/read-limited'
import { isSafeUrl } from '@/lib/protocol/urls'
import type { Environment } from './wallet'
import { type Party, WalletError } from './wallet-error'

const TIMEOUT_MS = 20_000
const MAX_ANSWER_BYTES = 8 * 1024 * 1024

export type Answer = {
  ok: boolean
  status: number
  headers: Headers
  text: string
  /** The protocol's error, when the party refused. */
  error: ErrorResponse | undefined
  /** The body of a success. Anything else is `service_failed`. */
  json<T>(schema: z.ZodType<T>): T
}

export const serviceFailed = (party: Party, detail: string): WalletError =>
  new WalletError('service_failed', detail, { party })

export const describeRefusal = ({ status, error }: Pick<Answer, 'status' | 'error'>): string =>
  [`HTTP ${status}`, error?.error, error?.error_description].filter(Boolean).join(': ').slice(0, 400)

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

export function parseAnswer<T>(party: Party, schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value)
  if (!result.success) throw serviceFailed(party, `The answer is malformed (${describeIssues(result.error)}).`)
  return result.data
}

/** No cookies, referrer, cache or redirects. */
export const privateFetch = (env: Environment, url: string, init: RequestInit): Promise<Response> =>
  env.fetch(url, {
    ...init,
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    cache: 'no-store',
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })

/** Https only. A server's fault is thrown; a refusal is returned. */
export async function send(env: Environment, party: Party, url: string, init: RequestInit = {}): Promise<Answer> {
  if (!isSafeUrl(url, env.settings.allowLoopbackHttp)) throw serviceFailed(party, 'Its address is not https.')

  let response: Response
  let bytes: Uint8Array | undefined
  try {
    response = await privateFetch(env, url, init)
    bytes = await readLimited(response.body, MAX_ANSWER_BYTES)
  } catch (cause) {
    throw cause instanceof WalletError ? cause : new WalletError('offline', String(cause), { party, cause })
  }
  if (!bytes) throw serviceFailed(party, 'The answer is too large.')

  const { ok, status, headers } = response
  const text = new TextDecoder().decode(bytes)
  const error = ok ? undefined : errorResponseSchema.safeParse(parseJson(text)).data
  if (status >= 500 || status === 429) throw serviceFailed(party, describeRefusal({ status, error }))

  function json<T>(schema: z.ZodType<T>): T {
    if (!ok) throw serviceFailed(party, describeRefusal({ status, error }))
    return parseAnswer(party, schema, parseJson(text))
  }
  return { ok, status, headers, text, error, json }
}

export function formBody(parameters: Record<string, string | undefined>): URLSearchParams {
  return new URLSearchParams(
    Object.entries(parameters).filter((entry): entry is [string, string] => entry[1] !== undefined),
  )
}
