import { type ServerMetadata, serverMetadataSchema } from '@/lib/protocol/oauth/server-metadata'
import { type IssuerMetadata, issuerMetadataSchema } from '@/lib/protocol/openid4vci/issuer-metadata'
import { isSafeUrl, wellKnownUrl } from '@/lib/protocol/urls'
import { send } from '../http'
import type { Environment } from '../wallet'
import { WalletError } from '../wallet-error'

const untrusted = (detail: string): WalletError => new WalletError('issuer_untrusted', detail, { party: 'issuer' })

function fetchWellKnown(env: Environment, identifier: string, name: string): ReturnType<typeof send> {
  if (!isSafeUrl(identifier, env.settings.allowLoopbackHttp)) throw untrusted('Its identifier is not an https URL.')
  return send(env, 'issuer', wellKnownUrl(identifier, name), { headers: { accept: 'application/json' } })
}

export async function fetchIssuerMetadata(env: Environment, issuer: string): Promise<IssuerMetadata> {
  const metadata = (await fetchWellKnown(env, issuer, 'openid-credential-issuer')).json(issuerMetadataSchema)
  if (metadata.credential_issuer !== issuer) throw untrusted('The metadata is of another issuer.')
  return metadata
}

export async function fetchServerMetadata(env: Environment, issuer: IssuerMetadata): Promise<ServerMetadata> {
  const identifier = issuer.authorization_servers?.[0] ?? issuer.credential_issuer
  const metadata = (await fetchWellKnown(env, identifier, 'oauth-authorization-server')).json(serverMetadataSchema)
  if (metadata.issuer !== identifier) throw untrusted('The metadata is of another authorization server.')
  // The browser is sent there, which `send` never sees.
  if (!isSafeUrl(metadata.authorization_endpoint, env.settings.allowLoopbackHttp)) {
    throw untrusted('Its authorization endpoint is not an https URL.')
  }
  return metadata
}
