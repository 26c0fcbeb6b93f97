import * as oauth from 'oauth4webapi'
import { CLOCK_LEEWAY } from '@/lib/formats/time'
import { readLimited } from '@/lib/protocol/read-limited'
import { clientAuthentication } from './client-authentication'
import { mayCall, type OidcSettings } from './settings'

const TIMEOUT_SECONDS = 10
const MAX_BYTES = 1024 * 1024

/** The provider cannot be used just now. The message is for the log. */
export class UpstreamError extends Error {
  override readonly name = 'UpstreamError'
}

export type Upstream = {
  server: oauth.AuthorizationServer & { authorization_endpoint: string }
  client: oauth.Client
  authenticate: oauth.ClientAuth
}

async function call(url: string, init: RequestInit): Promise<Response> {
  const { origin, pathname } = new URL(url)
  const failed = (reason: string) => new UpstreamError(`${origin}${pathname} ${reason}.`)
  if (!mayCall(url)) throw failed('is not https')

  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000)
  try {
    const { status, headers, body } = await fetch(url, { ...init, signal, cache: 'no-store' })
    const bytes = await readLimited(body, MAX_BYTES)
    if (!bytes) throw failed(`sent more than ${MAX_BYTES} bytes`)
    if (status >= 500 || status === 429) throw failed(`answered ${status}`)
    return new Response(bytes.length > 0 ? bytes : null, { status, headers })
  } catch (error) {
    if (error instanceof UpstreamError) throw error
    const { cause } = error as { cause?: NodeJS.ErrnoException }
    throw failed(signal.aborted ? 'did not answer in time' : `could not be reached (${cause?.code ?? 'unknown'})`)
  }
}

/** The library's rule of https only gives way to `mayCall`, which differs only for loopback in demo mode. */
export const CALL_OPTIONS = { [oauth.customFetch]: call, [oauth.allowInsecureRequests]: true }

/** Nothing is cached: an outage shows before the person is sent away, and a new key counts at once. */
export async function discover({ issuer, clientId, credential }: OidcSettings): Promise<Upstream> {
  const url = new URL(issuer)
  const server = await oauth.processDiscoveryResponse(url, await oauth.discoveryRequest(url, CALL_OPTIONS))
  const { authorization_endpoint } = server
  if (!authorization_endpoint || !mayCall(authorization_endpoint)) {
    throw new UpstreamError('The authorization_endpoint is missing or not https.')
  }
  if (!server.token_endpoint || !server.jwks_uri) throw new UpstreamError('The token_endpoint or jwks_uri is missing.')
  return {
    server: { ...server, authorization_endpoint },
    client: { client_id: clientId, [oauth.clockTolerance]: CLOCK_LEEWAY },
    authenticate: await clientAuthentication(credential, server.token_endpoint_auth_signing_alg_values_supported),
  }
}
