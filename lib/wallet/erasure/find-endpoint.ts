import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { isSameKey, type PublicJwk, publicJwkSchema, thumbprint } from '@/lib/formats/jose/jwk'
import { verifyJwt } from '@/lib/formats/jose/verify-jwt'
import { readX5c } from '@/lib/formats/jose/x5c'
import { parseAs } from '@/lib/formats/parse'
import { checkValidity } from '@/lib/formats/time'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { validatePath } from '@/lib/formats/x509/validate-chain'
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
import { type CertifiedParty, isSameParty } from '../log/party-marks'
import { checkStanding } from '../presentation/check-standing'
import { fetchRevocationLists } from '../presentation/revocation-lists'
import type { VerifierView } from '../presentation/verifier-view'
import { fetchTrustAnchors } from '../trust-anchors'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'

/** `closed`: this wallet is revoked or in the middle of a deletion, and asks nobody. */
export type NoEndpoint = { missing: 'untrusted' | 'unreachable' | 'absent' | 'closed'; detail?: string }

export type Discovery = { endpoint: string } | NoEndpoint

/** `listed` is the signing key as the configuration has it. */
type Signed = { configuration: EntityConfiguration; key: PublicJwk; listed: Record<string, unknown> }

const what = 'entity configuration'
const MAX_DOMAINS = 3

const expecting = (wallet: Wallet) => ({
  what,
  typ: ENTITY_STATEMENT,
  schema: entityConfigurationSchema,
  now: wallet.now(),
})

/** Anyone can make such a signature. A certificate says whose it is, or else https from a certified domain. */
async function verifySignature(wallet: Wallet, jwt: string, chain: Bytes[] | undefined): Promise<Signed> {
  const { header, payload } = decodeJwt(what, jwt)
  const { keys } = parseAs(what, entityConfigurationSchema, payload).jwks
  const named = chain?.[0] ? parseCertificate(chain[0]).publicJwk : keys.find(({ kid }) => kid === header.kid)
  const key = parseAs(`signing key of the ${what}`, publicJwkSchema, named)
  const listed = keys.find((other) => {
    const jwk = publicJwkSchema.safeParse(other).data
    return jwk && isSameKey(jwk, key)
  })
  if (!listed) throw new CheckError('malformed', `The ${what} does not list the key that signed it.`)
  return { configuration: (await verifyJwt(jwt, { ...expecting(wallet), key })).payload, key, listed }
}

/** One of the chains must certify the signing key, to the party that the wallet knows under this entity id. */
async function checkParty(wallet: Wallet, chains: Bytes[][], key: PublicJwk, known: CertifiedParty): Promise<void> {
  const lists = fetchRevocationLists(wallet)
  const anchors = await fetchTrustAnchors(wallet, 'relying-parties')
  let refusal: CheckError | undefined
  for (const chain of chains) {
    try {
      const path = await validatePath(chain, anchors, wallet.now())
      const [{ organizationIdentifier: identifier, issuerName: certifiedBy, dnsNames: domains, publicJwk }] = path
      const signer = { identifier, certifiedBy, domains, key: thumbprint(publicJwk), entityId: known.entityId }
      if (!isSameKey(publicJwk, key) || !isSameParty(signer, known)) {
        throw new CheckError('wrong_audience', `The ${what} is signed by another Relying Party.`)
      }
      return await checkStanding(wallet, lists, path, undefined)
    } catch (error) {
      if (!(error instanceof CheckError)) throw error
      refusal ??= error
    }
  }
  throw refusal
}

const entityIdsOf = ({ registered, entityId }: VerifierView): string[] => [
  ...new Set([registered?.entityId, entityId].filter((id) => id !== undefined)),
]

async function endpointAt(wallet: Wallet, entityId: string, verifier: VerifierView): Promise<Discovery> {
  const headers = { accept: ENTITY_STATEMENT_MEDIA_TYPE }
  const answer = await send(wallet, 'verifier', entityConfigurationUrl(entityId), { headers })
  // Many sites answer every address with their start page.
  if (!answer.ok || answer.headers.get('content-type')?.startsWith('text/html')) return { missing: 'absent' }

  const jwt = answer.text.trim()
  const { header } = decodeJwt(what, jwt)
  const chain = entityIdsOf(verifier).length > 0 || 'x5c' in header ? readX5c(what, header) : undefined
  const { configuration, key, listed } = await verifySignature(wallet, jwt, chain)
  if (chain) {
    // A party with two registrars has two certificates for its key, and the wallet may have met either.
    const chains = listed.x5c ? [chain, readX5c(what, listed)] : [chain]
    await checkParty(wallet, chains, key, { ...verifier, entityId })
  }
  const { iss, sub, iat, metadata } = configuration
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

/** Looks where the registration or the signed request says, or without that at the domains of the access certificate. */
export async function findErasureEndpoint(wallet: Wallet, verifier: VerifierView | undefined): Promise<Discovery> {
  const { state, task } = await walletStanding(wallet)
  if (state === 'installed' || task) return { missing: 'closed' }
  if (!verifier) return { missing: 'absent' }

  const domains = verifier.domains.filter((domain) => /^[a-z\d.-]+$/i.test(domain)).slice(0, MAX_DOMAINS)
  const named = entityIdsOf(verifier)
  const entityIds = named.length > 0 ? named : domains.map((domain) => `https://${domain.toLowerCase()}`)
  const found = await Promise.all(entityIds.map((id) => endpointAt(wallet, id, verifier).catch(asMissing)))
  const first = (missing?: NoEndpoint['missing']) =>
    found.find((result) => ('missing' in result ? result.missing : undefined) === missing)
  return first() ?? first('untrusted') ?? first('unreachable') ?? { missing: 'absent' }
}
