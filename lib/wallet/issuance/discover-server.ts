import { type ServerMetadata, serverMetadataSchema } from '@/lib/protocol/oauth/server-metadata'
import type { IssuerMetadata } from '@/lib/protocol/openid4vci/issuer-metadata'
import { isSafeUrl, wellKnownUrl } from '@/lib/protocol/urls'
import { send } from '../http'
import type { Environment } from '../wallet'
import { issuerUntrusted } from './issuer-untrusted'

/** The server that an offer names or that gave a token; or else the grant that the server should offer. */
export type ServerChoice = { server?: string; grant?: string }

const MAX_SERVERS = 5

/** The authorization server for one flow, which is always one that the issuer itself lists. */
export async function discoverServer(
  env: Environment,
  { authorization_servers: listed = [], credential_issuer: issuer }: IssuerMetadata,
  { server, grant }: ServerChoice,
): Promise<ServerMetadata> {
  // That issuer would see the attestation made for this one, take it for another wallet's, and revoke the PID.
  if (listed.some((identifier) => identifier !== issuer && env.settings.issuers.includes(identifier))) {
    throw issuerUntrusted("It names an issuer of this wallet's catalogue as its authorization server.")
  }
  const [first = issuer, ...others] = listed
  if (server !== undefined && server !== first && !others.includes(server)) {
    throw issuerUntrusted('The authorization server is not one that the issuer lists.')
  }
  if (server !== undefined || grant === undefined || others.length === 0)
    return fetchServerMetadata(env, server ?? first)

  for (const identifier of listed.slice(0, MAX_SERVERS)) {
    const metadata = await fetchServerMetadata(env, identifier).catch(() => undefined)
    if (metadata && (metadata.grant_types_supported ?? ['authorization_code']).includes(grant)) return metadata
  }
  // Many a server takes a grant that it does not announce.
  return fetchServerMetadata(env, first)
}

async function fetchServerMetadata(env: Environment, identifier: string): Promise<ServerMetadata> {
  const isSafe = (url: string) => isSafeUrl(url, env.settings.allowLoopbackHttp)
  if (!isSafe(identifier)) throw issuerUntrusted("Its authorization server's identifier is not an https URL.")
  const ask = (url: string) => send(env, 'issuer', url, { headers: { accept: 'application/json' } })

  // An OpenID Provider may have only its own document, whose well-known segment follows the path.
  const standard = await ask(wellKnownUrl(identifier, 'oauth-authorization-server'))
  const answer = standard.ok ? standard : await ask(`${identifier.replace(/\/$/, '')}/.well-known/openid-configuration`)
  const metadata = answer.json(serverMetadataSchema)
  if (metadata.issuer !== identifier) throw issuerUntrusted('The metadata is of another authorization server.')
  // The browser is sent there, which `send` never sees.
  if (metadata.authorization_endpoint !== undefined && !isSafe(metadata.authorization_endpoint)) {
    throw issuerUntrusted('Its authorization endpoint is not an https URL.')
  }
  return metadata
}
