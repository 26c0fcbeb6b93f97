import { seeOther } from '@/lib/platform/http/endpoint'
import { withParameters } from '@/lib/protocol/urls'
import { endpointUrl } from '../endpoints'
import type { Identified } from '../identity/identity-source'
import { authorizationResponse, type OpenAuthorization } from './authorization'
import type { Identification } from './authorization-code'
import { grantCode } from './grant-code'

// Where the browser goes after a step of the identification.

/** Without a request the page explains that it has expired. */
export const expired = (): Response => seeOther(endpointUrl('authorize'))

export const tryAgain = ({ query }: OpenAuthorization, error?: string, card?: string): Response =>
  seeOther(withParameters(endpointUrl('authorize'), { ...query, error, card }))

export const denied = ({ request }: OpenAuthorization, description: string): Response =>
  seeOther(authorizationResponse(request, { error: 'access_denied', error_description: description }))

export async function granted(
  authorization: OpenAuthorization,
  identification: Identification,
  now: Date,
): Promise<Response> {
  const response = await grantCode(authorization, identification, now)
  return response ? seeOther(response) : expired()
}

export async function identified(
  authorization: OpenAuthorization,
  source: string,
  { subjectId, identity }: Identified,
  now: Date,
): Promise<Response> {
  return granted(authorization, { subjectId, source, identifiedAt: now.toISOString(), identity }, now)
}
