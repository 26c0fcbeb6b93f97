import * as oauth from 'oauth4webapi'
import { CLOCK_LEEWAY, toSeconds } from '@/lib/formats/time'
import { endpointUrl } from '../../endpoints'
import type { Identified, RemoteFailure } from '../identity-source'
import { printable } from './explain-failure'
import { holdsEverything, mapClaims } from './map-claims'
import type { State } from './request-authentication'
import type { OidcSettings } from './settings'
import { CALL_OPTIONS, discover, type Upstream } from './upstream'

export async function receiveAuthentication(
  settings: OidcSettings,
  parameters: URLSearchParams,
  state: State,
  now: Date,
): Promise<Identified | RemoteFailure> {
  if (state.issuer !== settings.issuer) return { failure: 'invalid', detail: 'The visit began at another provider.' }
  const upstream = await discover(settings)
  const { claims, accessToken } = await redeemCode(upstream, parameters, state)
  const weakness = weaknessOf(claims, settings, state, now)
  if (weakness) return { failure: 'too_weak', detail: weakness }

  const needsUserInfo = upstream.server.userinfo_endpoint && !holdsEverything(claims, settings)
  const answers = needsUserInfo ? [claims, await fetchUserInfo(upstream, accessToken, claims.sub)] : [claims]
  return mapClaims(answers, settings, now)
}

async function redeemCode(
  { server, client, authenticate }: Upstream,
  parameters: URLSearchParams,
  { token, nonce, codeVerifier }: State,
): Promise<{ claims: oauth.IDToken; accessToken: string }> {
  const response = await oauth.authorizationCodeGrantRequest(
    server,
    client,
    authenticate,
    oauth.validateAuthResponse(server, client, parameters, token),
    endpointUrl('return'),
    codeVerifier,
    CALL_OPTIONS,
  )
  const expected = { expectedNonce: nonce, requireIdToken: true }
  const tokens = await oauth.processAuthorizationCodeResponse(server, client, response, expected)
  // OpenID Connect lets TLS stand in for the signature. For a PID we want both.
  await oauth.validateApplicationLevelSignature(server, response, CALL_OPTIONS)
  return { claims: oauth.getValidatedIdTokenClaims(tokens) as oauth.IDToken, accessToken: tokens.access_token }
}

/** A provider may ignore `acr_values` and `max_age`, and without PAR the person can remove them. */
function weaknessOf(
  { acr, auth_time }: oauth.IDToken,
  { acrValues, maxAge }: OidcSettings,
  { begunAt }: State,
  now: Date,
): string | undefined {
  if (acr === undefined) return 'The ID token has no acr.'
  if (typeof acr !== 'string' || !acrValues.includes(acr))
    return `The acr ${printable(acr)} is not in TESSERA_OIDC_ACR.`
  if (auth_time === undefined) return 'The ID token has no auth_time.'
  if (auth_time < begunAt - maxAge - CLOCK_LEEWAY) return 'The auth_time is older than TESSERA_OIDC_MAX_AGE allows.'
  return auth_time > toSeconds(now) + CLOCK_LEEWAY ? 'The auth_time is in the future.' : undefined
}

async function fetchUserInfo({ server, client }: Upstream, accessToken: string, sub: string): Promise<unknown> {
  const response = await oauth.userInfoRequest(server, client, accessToken, CALL_OPTIONS)
  const claims = await oauth.processUserInfoResponse(server, client, sub, response)
  if (/^application\/jwt/i.test(response.headers.get('content-type') ?? '')) {
    await oauth.validateApplicationLevelSignature(server, response, CALL_OPTIONS)
  }
  return claims
}
