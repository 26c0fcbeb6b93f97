import * as oauth from 'oauth4webapi'
import { z } from 'zod'
import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { toSeconds } from '@/lib/formats/time'
import { withParameters } from '@/lib/protocol/urls'
import { endpointUrl } from '../../endpoints'
import { claimsRequest } from './claims-request'
import type { OidcSettings } from './settings'
import { CALL_OPTIONS, discover } from './upstream'

export const stateSchema = z.object({
  version: z.literal(1),
  /** The provider that was asked. Its code must not go to another if the settings change meanwhile. */
  issuer: z.string(),
  token: z.string(),
  nonce: z.string(),
  codeVerifier: z.string(),
  begunAt: z.number(),
})

export type State = z.infer<typeof stateSchema>

export async function requestAuthentication(
  settings: OidcSettings,
  token: string,
  now: Date,
): Promise<{ location: string; state: State }> {
  const { server, client, authenticate } = await discover(settings)
  const { issuer, scope, acrValues, maxAge, trustFramework } = settings
  const [nonce, codeVerifier] = [randomToken(), randomToken()]
  const state: State = { version: 1, issuer, token, nonce, codeVerifier, begunAt: toSeconds(now) }

  const parameters = {
    client_id: client.client_id,
    response_type: 'code',
    redirect_uri: endpointUrl('return'),
    scope,
    state: token,
    nonce,
    code_challenge: sha256Base64Url(codeVerifier),
    code_challenge_method: 'S256',
    acr_values: acrValues.join(' '),
    max_age: String(maxAge),
    // Some providers take a max_age of 0 for none.
    ...(maxAge === 0 && { prompt: 'login' }),
    ...((server.claims_parameter_supported || trustFramework) && {
      claims: claimsRequest(settings, Boolean(server.userinfo_endpoint)),
    }),
  }
  if (!server.pushed_authorization_request_endpoint) {
    return { location: withParameters(server.authorization_endpoint, parameters), state }
  }

  const response = await oauth.pushedAuthorizationRequest(server, client, authenticate, parameters, CALL_OPTIONS)
  const { request_uri } = await oauth.processPushedAuthorizationResponse(server, client, response)
  return {
    location: withParameters(server.authorization_endpoint, { client_id: client.client_id, request_uri }),
    state,
  }
}
