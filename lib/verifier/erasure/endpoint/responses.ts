import { HttpError, type Refuse, refusal } from '@/lib/platform/http/http-error'
import type { ErasureError, ErasureResponse } from '@/lib/protocol/erasure/callback'
import type { ErasureStatus } from '@/lib/protocol/verifier-api/erasures'

export const badRequest: Refuse = refusal(400, 'bad_request')
export const notIdentified: Refuse = refusal(401, 'unauthorized')

const STATUSES: Record<ErasureError, number> = {
  bad_request: 400,
  unauthorized: 401,
  access_denied: 401,
  server_error: 500,
  temporarily_unavailable: 503,
}

export type Failure = { error: ErasureError; error_description: string }

export const RESPONSES: Record<ErasureStatus, ErasureResponse> = {
  erased: { outcome: 'erased' },
  open: {
    error: 'temporarily_unavailable',
    error_description: 'The Relying Party has not confirmed the erasure yet. The request stays open.',
  },
  not_found: {
    error: 'unauthorized',
    error_description: 'The Relying Party knows no one by this identification, and erased nothing.',
  },
  ambiguous: {
    error: 'unauthorized',
    error_description: 'The Relying Party cannot tell this person from another, and erased nothing.',
  },
}

/** Any fault, as one of the errors that the IT-Wallet's Erasure Response has. */
export function failureOf(fault: unknown): Failure {
  if (!(fault instanceof HttpError) || fault.status === 500) {
    return { error: 'server_error', error_description: 'Something went wrong on our side. Try again.' }
  }
  const isPassing = [409, 429, 503].includes(fault.status)
  const lasting = fault.status === 401 ? 'unauthorized' : 'bad_request'
  return { error: isPassing ? 'temporarily_unavailable' : lasting, error_description: fault.message }
}

export const asJson = (response: ErasureResponse): Response =>
  response.error ? Response.json(response, { status: STATUSES[response.error] }) : new Response(null, { status: 204 })
