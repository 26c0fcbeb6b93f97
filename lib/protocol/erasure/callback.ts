import { z } from 'zod'
import { withParameters } from '../urls'

/** The four errors of the IT-Wallet's Erasure Response, and `access_denied` for a person who cancels. */
export const ERASURE_ERRORS = [
  'bad_request',
  'unauthorized',
  'server_error',
  'temporarily_unavailable',
  'access_denied',
] as const

export type ErasureError = (typeof ERASURE_ERRORS)[number]

/** What the Relying Party adds to the query of the wallet's callback. An error wins over an outcome. */
export const erasureResponseSchema = z.union([
  z.object({ error: z.enum(ERASURE_ERRORS), error_description: z.string().optional() }),
  z.object({ outcome: z.literal('erased'), error: z.undefined().optional() }),
])

export type ErasureResponse = z.infer<typeof erasureResponseSchema>

/** Where the wallet sends the browser. */
export const erasureRequestUrl = (endpoint: string, callbackUrl: string): string =>
  withParameters(endpoint, { callback_url: callbackUrl })

/** The request stands but has no answer yet. It is no response, so a wallet leaves the request open. */
export const STILL_OPEN = { outcome: 'pending' } as const

/** Where the Relying Party sends it back. The callback's own parameters stay. */
export const erasureResponseUrl = (callbackUrl: string, response: ErasureResponse | typeof STILL_OPEN): string =>
  withParameters(callbackUrl, response)
