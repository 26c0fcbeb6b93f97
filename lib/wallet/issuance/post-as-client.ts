import { prepareAttestationPop } from '@/lib/protocol/attestation/prepare-attestation-pop'
import { WALLET_ATTESTATION_HEADER, WALLET_ATTESTATION_POP_HEADER } from '@/lib/protocol/attestation/types'
import { prepareDpopProof } from '@/lib/protocol/oauth/dpop'
import { type Answer, formBody } from '../http'
import { signRemotely } from '../provider/sign-remotely'
import { type IssuerConnection, MAX_ATTEMPTS } from './issuer-connection'

const ASKS_AGAIN = ['use_dpop_nonce', 'use_attestation_challenge']

/** PAR and token requests: the wallet attestation with its proof, and a DPoP proof with its key attestation. */
export async function postAsClient(
  connection: IssuerConnection,
  url: string,
  form: Record<string, string | undefined>,
): Promise<Answer> {
  const { wallet, access, server, clientId, keys } = connection

  for (let attempt = 1; ; attempt++) {
    const proofs = await signRemotely(access.withSession, () => [
      {
        header: WALLET_ATTESTATION_POP_HEADER,
        handle: keys.attestationKey.handle,
        unsigned: prepareAttestationPop({
          clientId,
          server: server.issuer,
          challenge: connection.challenge(),
          now: wallet.now(),
        }),
      },
      {
        header: 'dpop',
        handle: keys.dpopKey.handle,
        unsigned: prepareDpopProof({
          method: 'POST',
          url,
          key: keys.dpopKey.jwk,
          attestation: keys.dpop_key_attestation,
          nonce: connection.dpopNonce(url),
          now: wallet.now(),
        }),
      },
    ])
    const answer = await connection.post(url, {
      headers: {
        [WALLET_ATTESTATION_HEADER]: keys.wallet_attestation,
        ...Object.fromEntries(proofs.map(({ header, signed }) => [header, signed])),
      },
      body: formBody({ ...form, client_id: clientId }),
    })
    if (attempt === MAX_ATTEMPTS || !ASKS_AGAIN.includes(answer.error?.error ?? '')) return answer
  }
}
