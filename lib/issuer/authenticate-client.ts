import { thumbprint } from '@/lib/formats/jose/jwk'
import { proofExpiry } from '@/lib/formats/time'
import { HttpError, refusal, refusingAs } from '@/lib/platform/http/http-error'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import type { SingleUse } from '@/lib/platform/spend-once'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import {
  CHALLENGE_HEADER,
  WALLET_ATTESTATION_HEADER,
  WALLET_ATTESTATION_POP_HEADER,
} from '@/lib/protocol/attestation/types'
import {
  verifyWalletAttestation,
  verifyWalletAttestationPop,
  type WalletAttestation,
} from '@/lib/protocol/attestation/wallet-attestation'
import { checkAttestationStatus } from './check-attestation-status'
import { challenges } from './nonces'

export type Client = WalletAttestation & { answeredChallenge: boolean; proof: SingleUse }

const invalidClient = refusal(401, 'invalid_client')

export const clientNeeded = (): HttpError =>
  invalidClient('Send the headers OAuth-Client-Attestation and OAuth-Client-Attestation-PoP.')

export const claimsToBeAttested = ({ headers }: Request): boolean =>
  headers.has(WALLET_ATTESTATION_HEADER) || headers.has(WALLET_ATTESTATION_POP_HEADER)

export async function challengeNeeded(description: string): Promise<HttpError> {
  return new HttpError(400, 'use_attestation_challenge', description, {
    headers: { [CHALLENGE_HEADER]: await challenges.create() },
  })
}

/** A wallet is known by an attestation from a trusted provider. The challenge is optional: other wallets know none. */
export function authenticateClient(request: Request, clientId: string | undefined, now: Date): Promise<Client> {
  const attestationJwt = request.headers.get(WALLET_ATTESTATION_HEADER)
  const popJwt = request.headers.get(WALLET_ATTESTATION_POP_HEADER)

  return refusingAs(invalidClient, async () => {
    if (!attestationJwt || !popJwt) {
      throw clientNeeded()
    }
    const attestation = await verifyWalletAttestation(attestationJwt, await trustAnchors('wallet-providers'), now)
    if (clientId !== undefined && clientId !== attestation.clientId) {
      throw invalidClient("The client_id is not the wallet attestation's sub.")
    }
    const pop = await verifyWalletAttestationPop(popJwt, { attestation, server: issuerIdentifier(), now })
    if (pop.challenge !== undefined && !(await challenges.expiryOf(pop.challenge, now))) {
      throw await challengeNeeded('The challenge is unknown or has expired.')
    }
    await checkAttestationStatus('wallet attestation', attestation.status, now)

    const proof = {
      value: `attestation proof:${thumbprint(attestation.key)}:${pop.jti}`,
      expiresAt: proofExpiry(pop.iat),
      refusal: () => invalidClient("The wallet attestation's proof has been used before."),
    }
    return { ...attestation, answeredChallenge: pop.challenge !== undefined, proof }
  })
}
