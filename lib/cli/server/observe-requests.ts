import { randomUUID } from 'node:crypto'
import type { RequestListener } from 'node:http'
import { log } from '@/lib/platform/log'
import { REQUEST_ID_HEADER, type RequestContext, withinRequest } from '@/lib/platform/request-context'
import { SESSION_EXPIRED } from '@/lib/protocol/wallet-backend/calls'
import { NO_ROUTE, type RouteOf } from './route-templates'

export type Answered = { route: string; method: string; status: number; seconds: number }

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']
/** nginx's number for a client that left before its answer. */
const CLIENT_LEFT = 499
/** Steps of a call that goes well. */
const ROUTINE_REFUSALS = ['use_dpop_nonce', 'use_attestation_challenge']

/** Gives each request an id and reports its end. A client cannot choose the id: it would link that client's calls. */
export function observeRequests(routeOf: RouteOf, count: (answered: Answered) => void) {
  return (listener: RequestListener): RequestListener =>
    (request, response) => {
      const started = performance.now()
      const context: RequestContext = { id: randomUUID(), route: routeOf(request.url ?? ''), isAnswered: false }
      const method = METHODS.find((known) => known === request.method) ?? 'OTHER'
      response.setHeader(REQUEST_ID_HEADER, context.id)
      response.once('close', () => {
        const status = response.headersSent ? response.statusCode : CLIENT_LEFT
        const answered = { route: context.route, method, status, seconds: (performance.now() - started) / 1000 }
        count(answered)
        withinRequest(context, () => logFailure(context, answered))
        // A handler goes on when its client has left, and its lines still need the id.
        context.isAnswered = response.writableEnded
      })
      withinRequest(context, () => listener(request, response))
    }
}

/** A call that went well leaves no line: the times of such lines would say when a person used their wallet. */
function logFailure({ refusal }: RequestContext, { route, method, status, seconds }: Answered): void {
  const isRoutine = status === SESSION_EXPIRED || status === CLIENT_LEFT || ROUTINE_REFUSALS.includes(refusal ?? '')
  if (status < 400 || isRoutine || (status === 404 && route === NO_ROUTE)) return
  const line = { method, status, code: refusal, ms: Math.round(seconds * 1000) }
  if (status >= 500 && route !== '/healthz') log().warn(line, 'request not served')
  else log().debug(line, 'request refused')
}
