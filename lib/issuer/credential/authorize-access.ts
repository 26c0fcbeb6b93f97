import { HttpError, type Refuse } from '@/lib/platform/http/http-error'
import { checkDpop, type Dpop } from '../check-dpop'
import { type Endpoint, endpointUrl } from '../endpoints'
import { ACCEPTED_ALGORITHMS } from '../metadata/server-metadata'
import { type Access, openAccessToken } from '../token/access-token'

/** RFC 6750 and RFC 9449 put a protected resource's errors into WWW-Authenticate. */
export const accessRefusal =
  (code: string, status = 401): Refuse =>
  (description) =>
    new HttpError(status, code, description, {
      headers: { 'www-authenticate': `DPoP error="${code}", algs="${ACCEPTED_ALGORITHMS.join(' ')}"` },
    })

export async function authorizeAccess(
  request: Request,
  endpoint: Endpoint,
  now: Date,
): Promise<{ access: Access; dpop: Dpop }> {
  const invalidToken = accessRefusal('invalid_token')
  const accessToken = /^DPoP +(\S+)$/i.exec(request.headers.get('authorization') ?? '')?.[1]
  if (!accessToken) throw invalidToken('Send the access token as Authorization: DPoP.')
  const access = await openAccessToken(accessToken, now)
  if (!access) throw invalidToken('The access token is unknown or has expired.')

  const dpop = await checkDpop(request, { url: endpointUrl(endpoint), accessToken, now, refuse: accessRefusal })
  if (dpop.jkt !== access.jkt) throw invalidToken('The access token is bound to another DPoP key.')
  return { access, dpop }
}
