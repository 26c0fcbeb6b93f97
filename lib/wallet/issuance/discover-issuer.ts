import { type IssuerMetadata, issuerMetadataSchema } from '@/lib/protocol/openid4vci/issuer-metadata'
import { isSafeUrl, wellKnownUrl } from '@/lib/protocol/urls'
import { type Answer, parseAnswer, send } from '../http'
import type { Environment } from '../wallet'
import { issuerUntrusted } from './issuer-untrusted'

/** `isKnown` says that something other than its own word vouches for the issuer. */
export type DiscoveredIssuer = { metadata: IssuerMetadata; isKnown: boolean }

const JSON_TYPE = 'application/json'
const JWT_TYPE = 'application/jwt'

const isSigned = ({ ok, headers }: Answer): boolean =>
  ok && (headers.get('content-type') ?? '').toLowerCase().startsWith(JWT_TYPE)

/**
 * Anyone can copy an issuer's name and colours into an offer. So an issuer counts as known only if it is in the
 * catalogue, or signs its metadata with a trusted certificate for its address. A signature that fails is refused.
 */
export async function discoverIssuer(env: Environment, issuer: string): Promise<DiscoveredIssuer> {
  if (!isSafeUrl(issuer, env.settings.allowLoopbackHttp)) throw issuerUntrusted('Its identifier is not an https URL.')
  const ask = (accept: string) =>
    send(env, 'issuer', wellKnownUrl(issuer, 'openid-credential-issuer'), { headers: { accept } })

  const isInCatalogue = env.settings.issuers.includes(issuer)
  const preferred = isInCatalogue ? undefined : await ask(JWT_TYPE)
  const answer = preferred?.ok ? preferred : await ask(JSON_TYPE)
  const signed = isSigned(answer)
    ? await (await import('./verify-issuer')).verifySignedMetadata(env, issuer, answer.text.trim())
    : undefined

  const metadata = signed
    ? parseAnswer('issuer', issuerMetadataSchema, signed.claims)
    : answer.json(issuerMetadataSchema)
  if (metadata.credential_issuer !== issuer) throw issuerUntrusted('The metadata is of another issuer.')
  return { metadata, isKnown: isInCatalogue || signed?.namesIssuer === true }
}

export const fetchIssuerMetadata = async (env: Environment, issuer: string): Promise<IssuerMetadata> =>
  (await discoverIssuer(env, issuer)).metadata
