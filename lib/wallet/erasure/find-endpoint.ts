import { CheckError } from '@/lib/formats/check-error'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { isSameKey, publicJwkSchema } from '@/lib/formats/jose/jwk'
import { verifyCertifiedJwt } from '@/lib/formats/jose/verify-certified-jwt'
import { verifyJwt } from '@/lib/formats/jose/verify-jwt'
import { parseAs } from '@/lib/formats/parse'
import { checkValidity } from '@/lib/formats/time'
import {
  ENTITY_STATEMENT,
  ENTITY_STATEMENT_MEDIA_TYPE,
  type EntityConfiguration,
  entityConfigurationSchema,
  entityConfigurationUrl,
} from '@/lib/protocol/erasure/entity-configuration'
import { isSafeUrl } from '@/lib/protocol/urls'
import { send } from '../http'
import { walletStanding } from '../lifecycle/standing'
import { checkStanding } from '../presentation/check-standing'
import { fetchRevocationLists } from '../presentation/revocation-lists'
import type { VerifierView } from '../presentation/verifier-view'
import { fetchTrustAnchors } from '../trust-anchors'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'

/** `closed`: this wallet is revoked or in the middle of a deletion, and asks nobody. */
export type NoEndpoint = { missing: 'untrusted' | 'unreachable' | 'absent' | 'closed'; detail?: string }

export type Discovery = { endpoint: string } | NoEndpoint

const what = 'entity configuration'
const MAX_DOMAINS = 3

const expecting = (wallet: Wallet) => ({
  what,
  typ: ENTITY_STATEMENT,
  schema: entityConfigurationSchema,
  now: wallet.now(),
})

async function verifyCertified(wallet: Wallet, jwt: string, verifier: VerifierView): Promise<EntityConfiguration> {
  const lists = fetchRevocationLists(wallet)
  const anchors = await fetchTrustAnchors(wallet, 'relying-parties')
  const { payload, certificate, path } = await verifyCertifiedJwt(jwt, { ...expecting(wallet), anchors })
  if (!verifier.identifier || certificate.organizationIdentifier !== verifier.identifier) {
    throw new CheckError('wrong_audience', `The ${what} is signed by another Relying Party.`)
  }
  const keys = payload.jwks.keys.flatMap((key) => publicJwkSchema.safeParse(key).data ?? [])
  if (!keys.some((key) => isSameKey(key, certificate.publicJwk))) {
    throw new CheckError('malformed', `The ${what} does not list the key that signed it.`)
  }
  await checkStanding(wallet, lists, path, undefined)
  return payload
}

/** Anyone can make such a signature. It is https from a certified domain that says whose it is. */
async function verifySelfSigned(wallet: Wallet, jwt: string): Promise<EntityConfiguration> {
  const { header, payload } = decodeJwt(what, jwt)
  const { keys } = parseAs(what, entityConfigurationSchema, payload).jwks
  const key = parseAs(
    `signing key of the ${what}`,
    publicJwkSchema,
    keys.find(({ kid }) => kid === header.kid),
  )
  return (await verifyJwt(jwt, { ...expecting(wallet), key })).payload
}

async function endpointAt(wallet: Wallet, entityId: string, verifier: VerifierView): Promise<Discovery> {
  const headers = { accept: ENTITY_STATEMENT_MEDIA_TYPE }
  const answer = await send(wallet, 'verifier', entityConfigurationUrl(entityId), { headers })
  // Many sites answer every address with their start page.
  if (!answer.ok || answer.headers.get('content-type')?.startsWith('text/html')) return { missing: 'absent' }

  const jwt = answer.text.trim()
  const isCertified = verifier.registered?.entityId !== undefined || 'x5c' in decodeJwt(what, jwt).header
  const { iss, sub, iat, metadata } = await (isCertified
    ? verifyCertified(wallet, jwt, verifier)
    : verifySelfSigned(wallet, jwt))
  checkValidity(what, { nbf: iat }, wallet.now())
  if (iss !== sub || entityConfigurationUrl(sub) !== entityConfigurationUrl(entityId)) {
    throw new CheckError('wrong_audience', `The ${what} is not that of ${entityId}.`)
  }
  const endpoint = metadata.openid_credential_verifier?.erasure_endpoint
  if (endpoint === undefined) return { missing: 'absent' }
  if (!isSafeUrl(endpoint, wallet.settings.allowLoopbackHttp)) {
    throw new CheckError('malformed', 'The erasure_endpoint is not an https URL.')
  }
  return { endpoint }
}

function asMissing(error: unknown): NoEndpoint {
  if (error instanceof CheckError) return { missing: 'untrusted', detail: error.message }
  if (!(error instanceof WalletError)) throw error
  return { missing: error.code === 'verifier_revoked' ? 'untrusted' : 'unreachable', detail: error.message }
}

/** Looks where the registration says, or without that at the domains of the access certificate. */
export async function findErasureEndpoint(wallet: Wallet, verifier: VerifierView | undefined): Promise<Discovery> {
  const { state, task } = await walletStanding(wallet)
  if (state === 'installed' || task) return { missing: 'closed' }
  if (!verifier) return { missing: 'absent' }

  const domains = verifier.domains.filter((domain) => /^[a-z\d.-]+$/i.test(domain)).slice(0, MAX_DOMAINS)
  const named = verifier.registered?.entityId
  const entityIds = named ? [named] : domains.map((domain) => `https://${domain.toLowerCase()}`)
  const found = await Promise.all(entityIds.map((id) => endpointAt(wallet, id, verifier).catch(asMissing)))
  const first = (missing?: NoEndpoint['missing']) =>
    found.find((result) => ('missing' in result ? result.missing : undefined) === missing)
  return first() ?? first('untrusted') ?? first('unreachable') ?? { missing: 'absent' }
}
