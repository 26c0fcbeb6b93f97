import { STATUS_CODES } from 'node:http'
import { type Role, type Roles, serves } from '../config'
import { isDatabaseAway } from '../database/is-database-away'
import { describeFault, log } from '../log'
import { noteRefusal } from '../request-context'
import { HttpError, temporarilyUnavailable } from './http-error'

export type Handler<P> = (request: Request, params: P) => Promise<Response>
export type Route<P> = (request: Request, context: { params: Promise<P> }) => Promise<Response>

type NoParams = Record<never, never>

const CORS_HEADERS = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': 'DPoP-Nonce, WWW-Authenticate, OAuth-Client-Attestation-Challenge, ETag, Date',
}

function endpoint<P>(role: Roles, handle: Handler<P>, render: (error: HttpError) => Response): Route<P> {
  return async (request, context) => {
    let response: Response
    try {
      if (!serves(role)) throw new HttpError(404, 'not_found', 'There is nothing at this address.')
      response = await handle(request, await context.params)
    } catch (error) {
      const refusal = asHttpError(error, role)
      noteRefusal(refusal.code)
      response = render(refusal)
    }
    if (!response.headers.has('cache-control')) response.headers.set('cache-control', 'no-store')
    return response
  }
}

function asHttpError(error: unknown, role: Roles): HttpError {
  if (error instanceof HttpError) return error
  if (isDatabaseAway(error)) {
    log().warn({ role, fault: describeFault(error) }, 'the database is away')
    return temporarilyUnavailable('The service is not available just now. Try again.')
  }
  log().error({ role, fault: describeFault(error) }, 'request failed')
  return new HttpError(500, 'server_error', 'Something went wrong on our side. Try again.')
}

/** RFC 6749 allows only printable ASCII, without `"` and `\`, in a description. */
export const asOAuthText = (text: string): string => text.replace(/["\\]/g, "'").replace(/[^\x20-\x7e]/g, '?')

const oauthError = ({ status, code, message, options }: HttpError): Response =>
  Response.json(
    { error: code, error_description: asOAuthText(message), ...options.members },
    { status, headers: options.headers },
  )

const problemDetails = ({ status, code, message, fields, options }: HttpError): Response =>
  Response.json(
    {
      type: 'about:blank',
      title: STATUS_CODES[status],
      status,
      code,
      detail: message,
      errors: fields,
      ...options.members,
    },
    { status, headers: { ...options.headers, 'content-type': 'application/problem+json' } },
  )

const plainText = ({ status, message }: HttpError): Response =>
  new Response(message, { status, headers: { 'content-type': 'text/plain; charset=utf-8' } })

/** For wallets on any origin: OAuth errors, CORS, no cookies. `headers` go on refusals too. */
export function protocolEndpoint<P = NoParams>(
  role: Role,
  handle: Handler<P>,
  headers?: () => Promise<Record<string, string>>,
): Route<P> {
  const answer = endpoint(role, handle, oauthError)
  return async (request, context) => {
    const response = await answer(request, context)
    // The answer stands even if the key store has gone since, and no nonce can be had.
    const extra = serves(role) && response.status < 500 ? await headers?.().catch(() => undefined) : undefined
    for (const [name, value] of Object.entries({ ...CORS_HEADERS, ...extra })) response.headers.set(name, value)
    return response
  }
}

export const preflight = (role: Role): Route<NoParams> =>
  protocolEndpoint(
    role,
    async () =>
      new Response(null, {
        status: 204,
        headers: {
          'access-control-allow-methods': 'GET, POST',
          'access-control-allow-headers':
            'Authorization, Content-Type, DPoP, If-None-Match, OAuth-Client-Attestation, OAuth-Client-Attestation-PoP',
          'access-control-max-age': '7200',
        },
      }),
  )

/** For servers with an API key: RFC 9457 problem details, no CORS. */
export const apiEndpoint = <P = NoParams>(role: Roles, handle: Handler<P>): Route<P> =>
  endpoint(role, handle, problemDetails)

/** For a browser's forms and redirects. */
export const browserEndpoint = <P = NoParams>(role: Roles, handle: Handler<P>): Route<P> =>
  endpoint(role, handle, plainText)

export const seeOther = (location: string, headers: Record<string, string> = {}): Response =>
  new Response(null, { status: 303, headers: { location, ...headers } })
