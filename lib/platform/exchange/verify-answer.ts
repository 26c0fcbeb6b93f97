import type { Acceptable, StatusLookup } from '@/lib/protocol/presentation/check-status'
import { type VerifiedToken, type VpToken, verifyVpToken } from '@/lib/protocol/presentation/verify-vp-token'
import { anchorsOn, trustedListUri } from '@/lib/protocol/trusted-list/trusted-list'
import { trustAddress } from '../identifiers'
import { lookUpStatus } from '../status/look-up-status'
import { sourcedAnchors } from '../trust/trust-anchors'
import type { Exchange } from './exchange'

export const issuersSay: StatusLookup = (reference, format) => lookUpStatus('issuers', reference, format)

export async function verifyAnswer(
  vpToken: VpToken,
  exchange: Exchange,
  {
    mdocGeneratedNonce,
    ...options
  }: { now: Date; accept?: Acceptable[]; statusOf?: StatusLookup; mdocGeneratedNonce?: string },
): Promise<VerifiedToken> {
  const anchors = await sourcedAnchors('issuers')
  const { query, transactionData, clientId, nonce, key } = exchange
  const verifier =
    'origin' in exchange
      ? { origin: exchange.origin }
      : { clientId, responseUri: exchange.responseUri, mdocGeneratedNonce }
  return verifyVpToken(vpToken, {
    query,
    transactionData,
    binding: { ...verifier, nonce, encryptionKey: key.publicJwk },
    anchors: anchors.map(({ certificate }) => certificate),
    anchorsOn: (uris) => anchorsOn(uris, anchors, trustedListUri(trustAddress(), 'issuers')),
    statusOf: issuersSay,
    ...options,
  })
}
