import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { deleteOlder } from '@/lib/platform/database/retention'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { REQUEST_URI_PREFIX } from '@/lib/protocol/oauth/pushed-request'
import { withParameters } from '@/lib/protocol/urls'

export const authorizationRequestSchema = z.object({
  clientId: z.string(),
  redirectUri: z.string(),
  state: z.string().optional(),
  codeChallenge: z.string(),
  dpopJkt: z.string().optional(),
  configurationIds: z.array(z.string()),
  /** Those that were asked for by `authorization_details` rather than by scope. */
  detailedIds: z.array(z.string()),
  /** The record of the offer that it takes up. Without one it is for a PID. */
  offerId: z.uuid().optional(),
})

export type AuthorizationRequest = z.infer<typeof authorizationRequestSchema>

export type OpenAuthorization = {
  id: string
  request: AuthorizationRequest
  triesLeft: number
  sealedExchange: string | null
  /** The parameters that name it in an address. */
  query: Record<string, string>
}

const querySchema = z.object({
  client_id: z.string(),
  request_uri: z.string().regex(new RegExp(`^${REQUEST_URI_PREFIX}[\\w-]{43}$`)),
})

/** The condition under which an authorization still waits for its person. */
export const waiting = (now: Date) => ({ codeDigest: null, triesLeft: { gt: 0 }, expiresAt: { gt: now } }) as const

export const stillOpen = (id: string, now: Date) => ({ id, ...waiting(now) }) as const

type Row = Pick<OpenAuthorization, 'id' | 'triesLeft' | 'sealedExchange'> & { request: unknown }

export function asOpenAuthorization({ id, triesLeft, sealedExchange, ...row }: Row): OpenAuthorization {
  const request = authorizationRequestSchema.parse(row.request)
  const query = { client_id: request.clientId, request_uri: REQUEST_URI_PREFIX + id }
  return { id, request, triesLeft, sealedExchange, query }
}

/** Looking uses nothing up, so the page can be loaded again. */
export async function findOpenAuthorization(parameters: unknown, now: Date): Promise<OpenAuthorization | undefined> {
  const query = querySchema.safeParse(parameters).data
  if (!query) return undefined
  const id = query.request_uri.slice(REQUEST_URI_PREFIX.length)
  const row = await database('issuer').issuerAuthorization.findFirst({ where: stillOpen(id, now) })
  const authorization = row && asOpenAuthorization(row)
  return authorization?.request.clientId === query.client_id ? authorization : undefined
}

export const authorizationResponse = (
  { redirectUri, state }: AuthorizationRequest,
  result: Record<string, string>,
): string => withParameters(redirectUri, { ...result, state, iss: issuerIdentifier() })

export function sweepAuthorizations(now: Date): Promise<void> {
  return deleteOlder('issuer_authorization', 'expires_at', now)
}
