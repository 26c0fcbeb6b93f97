import { sha256Base64Url } from '@/lib/formats/bytes'
import { pushedResponseSchema } from '@/lib/protocol/oauth/pushed-request'
import { withParameters } from '@/lib/protocol/urls'
import { describeRefusal } from '../http'
import { WalletError } from '../wallet-error'
import { type IssuerConnection, issuerRefused } from './issuer-connection'
import type { PendingIssuance } from './pending-issuance'
import { postAsClient } from './post-as-client'
import type { NextStep } from './start-issuance'

const notSupported = (detail: string): WalletError =>
  new WalletError('offer_not_supported', detail, { party: 'issuer' })

/** The authorization request: pushed where the server can take that, and otherwise in the browser's address. */
export async function authorize(
  connection: IssuerConnection,
  pending: PendingIssuance,
  issuerState: string | undefined,
): Promise<NextStep> {
  const { wallet, server, clientId, resource } = connection
  const { authorization_endpoint: endpoint, pushed_authorization_request_endpoint: pushTo } = server
  if (!endpoint) throw notSupported('Its authorization server has no authorization endpoint.')
  // An issuer state shows that the issuer expects this flow. Without one, the server's metadata decides.
  if (issuerState === undefined && server.grant_types_supported?.includes('authorization_code') === false) {
    throw notSupported('Its authorization server does not offer the authorization code grant.')
  }
  if (server.code_challenge_methods_supported?.includes('S256') === false) {
    throw notSupported('Its authorization server does not take PKCE with S256.')
  }
  const request = {
    response_type: 'code',
    redirect_uri: wallet.settings.redirectUri,
    code_challenge: sha256Base64Url(pending.codeVerifier),
    code_challenge_method: 'S256',
    state: pending.state,
    issuer_state: issuerState,
    ...askFor(connection, pending.configurationIds),
  }
  const inBrowser = (parameters: Record<string, string | undefined>): NextStep => ({
    next: 'browser',
    authorizationUrl: withParameters(endpoint, { client_id: clientId, ...parameters }),
  })
  if (!pushTo) return inBrowser({ ...request, resource })

  const answer = await postAsClient(connection, pushTo, request)
  if (answer.error?.error_description?.startsWith('issuer_state'))
    throw new WalletError('offer_closed', describeRefusal(answer), { party: 'issuer' })
  if (!answer.ok) throw issuerRefused(answer)
  const { request_uri, presentation_request: link } = answer.json(pushedResponseSchema)
  return link ? { next: 'present', link } : inBrowser({ request_uri })
}

/** By scope, as HAIP wants, unless the issuer names none. */
function askFor({ metadata, resource }: IssuerConnection, configurationIds: string[]): Record<string, string> {
  const scopes = configurationIds.map((id) => metadata.credential_configurations_supported[id]?.scope)
  if (scopes.every(Boolean)) return { scope: [...new Set(scopes)].join(' ') }
  const details = configurationIds.map((id) => ({
    type: 'openid_credential',
    credential_configuration_id: id,
    locations: resource && [resource],
  }))
  return { authorization_details: JSON.stringify(details) }
}
