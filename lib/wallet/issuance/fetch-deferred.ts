import type { TokenResponse } from '@/lib/protocol/oauth/token'
import { issuesLinkableCards } from '@/lib/protocol/openid4vci/issuer-metadata'
import { serviceFailed } from '../http'
import { fetchTrustAnchors } from '../trust-anchors'
import { acceptBatch, type Batch } from './accept-batch'
import { credentialExchange } from './credential-exchange'
import { type IssuerConnection, issuerRefused } from './issuer-connection'
import type { Waiting } from './pending-issuance'
import { postWithToken } from './post-with-token'

export async function fetchDeferred(
  connection: IssuerConnection,
  token: TokenResponse,
  waiting: Waiting,
): Promise<Batch | 'not_yet' | 'spent'> {
  const { wallet, metadata } = connection
  const url = metadata.deferred_credential_endpoint
  const configuration = metadata.credential_configurations_supported[waiting.configurationId]
  if (!url || !configuration) throw serviceFailed('issuer', 'Its metadata names no way to fetch the card.')

  // First: once the issuer has answered, the transaction is spent.
  const anchors = await fetchTrustAnchors(wallet, 'issuers')
  const exchange = await credentialExchange(metadata, { transaction_id: waiting.transactionId })
  const answer = await postWithToken(connection, url, token, exchange)
  if (answer.error?.error === 'invalid_transaction_id') return 'spent'
  if (!answer.ok) throw issuerRefused(answer)

  const response = await exchange.read(answer)
  return 'credentials' in response
    ? acceptBatch({ ...waiting, configuration, isLinkable: issuesLinkableCards(metadata) }, response, {
        anchors,
        now: wallet.now(),
      })
    : 'not_yet'
}
