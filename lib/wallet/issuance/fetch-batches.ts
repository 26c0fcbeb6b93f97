import { isDpopToken, type TokenResponse } from '@/lib/protocol/oauth/token'
import { nonceResponseSchema } from '@/lib/protocol/openid4vci/credential-request'
import { issuesLinkableCards } from '@/lib/protocol/openid4vci/issuer-metadata'
import { prepareKeyProof } from '@/lib/protocol/openid4vci/prepare-key-proof'
import { batchKeys } from '@/lib/protocol/wallet-backend/calls'
import { serviceFailed } from '../http'
import { signRemotely, type ToSign } from '../provider/sign-remotely'
import { fetchTrustAnchors } from '../trust-anchors'
import { WalletError } from '../wallet-error'
import { acceptBatch, type Batch, type Order } from './accept-batch'
import { chooseProof, type ProofKind } from './choose-proof'
import { credentialExchange } from './credential-exchange'
import { type IssuerConnection, issuerRefused, MAX_ATTEMPTS, wantsAnotherNonce } from './issuer-connection'
import type { Waiting } from './pending-issuance'
import { tokenHeaders, tokenProofs } from './post-with-token'
import { keysMade } from './unused-keys'

/** The most copies that are asked for at once, whatever the issuer allows. */
const BATCH_SIZE = 10

type AttestedOrder = Order & { keyAttestation: string; nonce: string | undefined; proof: ProofKind }

/** `waiting` where the issuer has promised copies for later. */
export type Fetched = { batches: Batch[]; waiting: Waiting[] }

export type BatchRequest = { token: TokenResponse; configurationIds: string[]; onKeysMade?(): void }

/** One batch for each configuration, fetched side by side. */
export async function fetchBatches(connection: IssuerConnection, request: BatchRequest, attempt = 1): Promise<Fetched> {
  const { wallet } = connection
  const [orders, anchors] = await Promise.all([makeKeys(connection, request), fetchTrustAnchors(wallet, 'issuers')])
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
        headers: { 'content-type': exchange.contentType, ...tokenHeaders(request.token, dpop) },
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

async function makeKeys(
  connection: IssuerConnection,
  { configurationIds, token }: BatchRequest,
): Promise<AttestedOrder[]> {
  const { wallet, access, metadata } = connection
  const { nonce_endpoint: nonceEndpoint } = metadata
  const count = Math.min(BATCH_SIZE, metadata.batch_credential_issuance?.batch_size ?? 1)

  const wanted = await Promise.all(
    configurationIds.map(async (configurationId) => {
      const configuration = metadata.credential_configurations_supported[configurationId]
      if (!configuration)
        throw new WalletError('issuer_refused', 'The issuer no longer offers this card.', { party: 'issuer' })
      const nonce = nonceEndpoint
        ? (await connection.post(nonceEndpoint)).json(nonceResponseSchema).c_nonce
        : token.c_nonce
      return { configurationId, configuration, nonce, isLinkable: issuesLinkableCards(metadata) }
    }),
  )
  const { batches } = await access.withSession(batchKeys, () => ({
    batches: wanted.map(({ nonce }) => ({ count, nonce })),
  }))

  const isInCatalogue = wallet.settings.issuers.includes(metadata.credential_issuer)
  const orders = wanted.map((order, index) => {
    const batch = batches[index]
    if (!batch?.keys[0]) throw serviceFailed('provider', 'A batch of keys is missing.')
    const { keys, key_attestation: keyAttestation } = batch
    const proof = chooseProof(order.configuration, keyAttestation, isInCatalogue)
    return { ...order, keys, batchHandle: batch.keys[0].handle, keyAttestation, proof }
  })
  await wallet.vault.write(...orders.map(({ batchHandle }) => keysMade(batchHandle, wallet.now())))
  return orders
}

function prepareKeyProofs({ wallet, metadata, clientId }: IssuerConnection, order: AttestedOrder): ToSign[] {
  const { proof, keys, nonce } = order
  const signers = { attestation: [], attested_jwt: keys.slice(0, 1), jwt: keys }[proof]
  const keyAttestation = proof === 'attested_jwt' ? order.keyAttestation : undefined
  const content = { keyAttestation, clientId, issuer: metadata.credential_issuer, nonce, now: wallet.now() }
  return signers.map(({ handle, jwk }) => ({ handle, unsigned: prepareKeyProof({ ...content, key: jwk }) }))
}

/** All that the requests need signed, in one call to the signer: their DPoP proofs and key proofs, if any. */
async function signProofs(
  connection: IssuerConnection,
  orders: AttestedOrder[],
  token: TokenResponse,
): Promise<{ order: AttestedOrder; dpop: string | undefined; keyProofs: object }[]> {
  const url = connection.metadata.credential_endpoint
  const prepare = () =>
    orders.flatMap((order) => [
      ...tokenProofs(connection, url, token).map((proof) => ({ ...proof, order, isDpop: true })),
      ...prepareKeyProofs(connection, order).map((proof) => ({ ...proof, order, isDpop: false })),
    ])
  const needsSigner = isDpopToken(token) || orders.some(({ proof }) => proof !== 'attestation')
  const signed = needsSigner ? await signRemotely(connection.access.withSession, prepare) : []

  return orders.map((order) => {
    const own = signed.filter((proof) => proof.order === order)
    const jwt = own.filter(({ isDpop }) => !isDpop).map((proof) => proof.signed)
    const keyProofs = order.proof === 'attestation' ? { attestation: [order.keyAttestation] } : { jwt }
    return { order, dpop: own.find(({ isDpop }) => isDpop)?.signed, keyProofs }
  })
}

function nameOf({ configurationId }: Order, { authorization_details: details }: TokenResponse): object {
  const identifier = details?.find((entry) => entry.credential_configuration_id === configurationId)
    ?.credential_identifiers?.[0]
  return identifier ? { credential_identifier: identifier } : { credential_configuration_id: configurationId }
}
