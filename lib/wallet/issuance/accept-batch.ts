import { type Bytes, randomToken } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { ReadCredential } from '@/lib/formats/credential'
import { isSameKey } from '@/lib/formats/jose/jwk'
import { addSeconds, CLOCK_LEEWAY } from '@/lib/formats/time'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { type CredentialConfiguration, typeOf } from '@/lib/protocol/openid4vci/issuer-metadata'
import { isOrExtends } from '@/lib/protocol/openid4vci/pid'
import { loadFormat } from '@/lib/protocol/presentation/credential-formats'
import type { RemoteKey } from '@/lib/protocol/wallet-backend/calls'
import type { Copy, Holding } from '../cards/card'
import { WalletError } from '../wallet-error'
import { labelsOf } from './display'
import { issuerUntrusted } from './issuer-untrusted'

export type Order = {
  configurationId: string
  configuration: CredentialConfiguration
  keys: RemoteKey[]
  batchHandle: string
  isLinkable: boolean
}

export type Batch = { holding: Holding; copies: Copy[]; notificationId?: string }

const invalid = (detail: string): WalletError => new WalletError('credential_invalid', detail, { party: 'issuer' })

/** The same for equal claims, in whatever order their members came. */
const canonical = (claims: object): string =>
  JSON.stringify(claims, (_, value) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  )

/** Verifies each copy and pairs it with its key by the key that it names, never by its position. */
export async function acceptBatch(
  order: Order,
  response: { credentials: { credential: string }[]; notification_id?: string },
  trust: { anchors: Bytes[]; now: Date },
): Promise<Batch> {
  const { configurationId, configuration, keys, batchHandle, isLinkable } = order
  const { verifyIssued } = await loadFormat(configuration.format)
  const verified = await Promise.all(
    response.credentials.map(async ({ credential }) => ({
      credential,
      ...(await verifyIssued(credential, { ...trust, tolerate: { early: true } }).catch(refuse)),
    })),
  )
  const [first] = verified
  if (!first) throw invalid('The batch is empty.')

  const copies = verified.map(({ credential, type, holderKey, claims }): Copy => {
    if (type !== first.type || !isOrExtends(type, typeOf(configuration)))
      throw invalid('A credential is of another type than was asked for.')
    // The consent screen shows one set of values for whichever copy is used.
    if (canonical(claims) !== canonical(first.claims))
      throw invalid('The copies of a batch differ in their attributes.')
    const key = holderKey && keys.find(({ jwk }) => isSameKey(jwk, holderKey))
    if (!key) throw invalid("A credential is not bound to one of this wallet's keys.")
    return { id: randomToken(16), credential, handle: key.handle }
  })
  if (new Set(copies.map(({ handle }) => handle)).size < copies.length) throw invalid('Two credentials share a key.')

  const holding: Holding = {
    configurationId,
    format: configuration.format,
    type: first.type,
    claims: first.claims,
    tiedClaims:
      first.format === 'dc+sd-jwt' ? (await import('../cards/tied-claims')).tiedClaimsOf(first.credential) : [],
    labels: labelsOf(configuration),
    authorityKeyIds: first.chain.flatMap((der) => parseCertificate(der).authorityKeyId ?? []),
    maySignTransactions: verified.every((copy) => copy.maySignTransactions),
    batchHandle,
    batchSize: copies.length,
    isLinkable,
    validFrom:
      first.validFrom && first.validFrom > addSeconds(trust.now, CLOCK_LEEWAY)
        ? first.validFrom.toISOString()
        : undefined,
    validUntil: earliestEnd(verified),
    status: first.status,
    copyIds: copies.map(({ id }) => id),
  }
  return { holding, copies, notificationId: response.notification_id }
}

function refuse(error: unknown): never {
  if (!(error instanceof CheckError)) throw error
  throw error.code === 'untrusted_chain' ? issuerUntrusted(error.message, error) : invalid(error.message)
}

function earliestEnd(credentials: ReadCredential[]): string | undefined {
  const LAST_ISO_DATE = Date.UTC(9999, 11, 31)
  const ends = credentials.flatMap(({ validUntil }) => validUntil?.getTime() ?? [])
  return ends.length > 0 ? new Date(Math.min(...ends, LAST_ISO_DATE)).toISOString() : undefined
}
