import { prepareDpopProof } from '@/lib/protocol/oauth/dpop'
import type { TokenResponse } from '@/lib/protocol/oauth/token'
import { nonceResponseSchema } from '@/lib/protocol/openid4vci/credential-request'
import { prepareKeyProof } from '@/lib/protocol/openid4vci/prepare-key-proof'
import { batchKeys } from '@/lib/protocol/wallet-backend/calls'
import { serviceFailed } from '../http'
import { signRemotely } from '../provider/sign-remotely'
import { fetchTrustAnchors } from '../trust-anchors'
import { WalletError } from '../wallet-error'
import { acceptBatch, type Batch, type Order } from './accept-batch'
import { credentialExchange } from './credential-exchange'
import { type IssuerConnection, issuerRefused, MAX_ATTEMPTS, wantsAnotherNonce } from './issuer-connection'
import type { Waiting } from './pending-issuance'
import { keysMade } from './unused-keys'

/** The most copies that are asked for at once, whatever the issuer allows. */
const BATCH_SIZE = 10

type AttestedOrder = Order & { keyAttestation: string; nonce: string | undefined }

/** `waiting` where the issuer has promised copies for later. */
export type Fetched = { batches: Batch[]; waiting: Waiting[] }

export type BatchRequest = { token: TokenResponse; configurationIds: string[]; onKeysMade?(): void }

/** One batch for each configuration, fetched side by side. */
export async function fetchBatches(connection: IssuerConnection, request: BatchRequest, attempt = 1): Promise<Fetched> {
  const { wallet } = connection
  const [orders, anchors] = await Promise.all([
    makeKeys(connection, request.configurationIds),
    fetchTrustAnchors(wallet, 'issuers'),
  ])
  request.onKeysMade?.()
  const proofs = await signProofs(connection, orders, request.token)

  const batches: Batch[] = []
  const waiting: Waiting[] = []
  const again: string[] = []
  await Promise.all(
    proofs.map(async ({ order, dpop, keyProofs }) => {
      const exchange = await credentialExchange(connection.metadata, {
        ...nameOf(order, request.token),
        proofs: keyProofs,
      })
      const answer = await connection.post(connection.metadata.credential_endpoint, {
        headers: { 'content-type': exchange.contentType, authorization: `DPoP ${request.token.access_token}`, dpop },
        body: exchange.body,
      })
      if (attempt < MAX_ATTEMPTS && wantsAnotherNonce(answer)) return again.push(order.configurationId)
      if (!answer.ok) throw issuerRefused(answer)
      const response = await exchange.read(answer)
      if ('credentials' in response)
        return batches.push(await acceptBatch(order, response, { anchors, now: wallet.now() }))
      const { configurationId, keys, batchHandle } = order
      return waiting.push({ configurationId, keys, batchHandle, transactionId: response.transaction_id })
    }),
  )
  // A key attestation names its nonce and a key is attested once, so another nonce means other keys.
  const more =
    again.length > 0 ? await fetchBatches(connection, { ...request, configurationIds: again }, attempt + 1) : undefined

  const position = ({ holding }: Batch) => request.configurationIds.indexOf(holding.configurationId)
  return {
    batches: [...batches, ...(more?.batches ?? [])].sort((a, b) => position(a) - position(b)),
    waiting: [...waiting, ...(more?.waiting ?? [])],
  }
}

async function makeKeys(connection: IssuerConnection, configurationIds: string[]): Promise<AttestedOrder[]> {
  const { wallet, access, metadata } = connection
  const { nonce_endpoint: nonceEndpoint } = metadata
  const count = Math.min(BATCH_SIZE, metadata.batch_credential_issuance?.batch_size ?? 1)

  const wanted = await Promise.all(
    configurationIds.map(async (configurationId) => {
      const configuration = metadata.credential_configurations_supported[configurationId]
      if (!configuration)
        throw new WalletError('issuer_refused', 'The issuer no longer offers this card.', { party: 'issuer' })
      const nonce = nonceEndpoint && (await connection.post(nonceEndpoint)).json(nonceResponseSchema).c_nonce
      return { configurationId, configuration, nonce }
    }),
  )
  const { batches } = await access.withSession(batchKeys, () => ({
    batches: wanted.map(({ nonce }) => ({ count, nonce })),
  }))

  const orders = wanted.map((order, index) => {
    const batch = batches[index]
    if (!batch?.keys[0]) throw serviceFailed('provider', 'A batch of keys is missing.')
    return { ...order, keys: batch.keys, batchHandle: batch.keys[0].handle, keyAttestation: batch.key_attestation }
  })
  await wallet.vault.write(...orders.map(({ batchHandle }) => keysMade(batchHandle, wallet.now())))
  return orders
}

/** A DPoP proof for each request, and a key proof where the issuer does not take the key attestation alone. */
async function signProofs(
  connection: IssuerConnection,
  orders: AttestedOrder[],
  { access_token: accessToken }: TokenResponse,
): Promise<{ order: AttestedOrder; dpop: string; keyProofs: object }[]> {
  const { wallet, access, metadata, clientId, keys } = connection
  const { credential_endpoint: url, credential_issuer: issuer } = metadata

  const signed = await signRemotely(access.withSession, () =>
    orders.flatMap((order) => {
      const {
        keyAttestation,
        nonce,
        configuration,
        keys: [first],
      } = order
      const now = wallet.now()
      const target = { method: 'POST', url, accessToken, now, key: keys.dpopKey.jwk, nonce: connection.dpopNonce(url) }
      const dpop = { order, handle: keys.dpopKey.handle, unsigned: prepareDpopProof(target) }
      if (configuration.proof_types_supported?.attestation || !first) return [dpop]
      const unsigned = prepareKeyProof({ key: first.jwk, keyAttestation, clientId, issuer, nonce, now })
      return [dpop, { order, handle: first.handle, unsigned }]
    }),
  )
  return orders.map((order) => {
    const [dpop = '', jwt] = signed.filter((proof) => proof.order === order).map((proof) => proof.signed)
    return { order, dpop, keyProofs: jwt ? { jwt: [jwt] } : { attestation: [order.keyAttestation] } }
  })
}

function nameOf({ configurationId }: Order, { authorization_details: details }: TokenResponse): object {
  const identifier = details?.find((entry) => entry.credential_configuration_id === configurationId)
    ?.credential_identifiers?.[0]
  return identifier ? { credential_identifier: identifier } : { credential_configuration_id: configurationId }
}
