import { AsyncLocalStorage } from 'node:async_hooks'
import { singleton } from './singleton'

export const REQUEST_ID_HEADER = 'x-request-id'

export type RequestContext = {
  id: string
  /** The template, such as `/verifier/v1/requests/[id]`: a path may hold a secret. */
  route: string
  /** The error code of the answer. */
  refusal?: string
  /** A pooled connection keeps the context in which it was opened, long after that request. */
  isAnswered: boolean
}

const storage = () => singleton('request context', () => new AsyncLocalStorage<RequestContext>())

export const withinRequest = <T>(context: RequestContext, work: () => T): T => storage().run(context, work)

export function currentRequest(): RequestContext | undefined {
  const context = storage().getStore()
  return context?.isAnswered ? undefined : context
}

export function noteRefusal(code: string): void {
  const context = currentRequest()
  if (context) context.refusal = code
}
