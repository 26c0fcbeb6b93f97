import { prepareAttestationPop } from '@/lib/protocol/attestation/prepare-attestation-pop'
import { WALLET_ATTESTATION_HEADER, WALLET_ATTESTATION_POP_HEADER } from '@/lib/protocol/attestation/types'
import { prepareDpopProof } from '@/lib/protocol/oauth/dpop'
import { takesDpop, takesWalletAttestation } from '@/lib/protocol/oauth/server-metadata'
import { type Answer, formBody } from '../http'
import { signRemotely } from '../provider/sign-remotely'
import { type IssuerConnection, MAX_ATTEMPTS } from './issuer-connection'

type Shown = { attestation: boolean; dpop: boolean }

const ASKS_AGAIN = ['use_dpop_nonce', 'use_attestation_challenge']
const MISSES_ATTESTATION = ['invalid_client', 'invalid_client_attestation', 'use_attestation_challenge']
const MISSES_DPOP = ['invalid_dpop_proof', 'use_dpop_nonce']

/**
 * PAR and token requests. A server gets the wallet attestation and a DPoP proof if it announces or asks for them.
 * Otherwise it would learn what it has no use for, and a browser would refuse headers that its CORS rules lack.
 */
export async function postAsClient(
  connection: IssuerConnection,
  url: string,
  form: Record<string, string | undefined>,
): Promise<Answer> {
  const { server, clientId, resource } = connection
  const shown = { attestation: takesWalletAttestation(server), dpop: takesDpop(server) }

  for (let attempt = 1; ; ) {
    const answer = await connection.post(url, {
      headers: await clientHeaders(connection, url, shown),
      body: formBody({ ...form, resource, client_id: clientId }),
    })
    const error = answer.error?.error ?? ''
    if (!shown.attestation && MISSES_ATTESTATION.includes(error)) shown.attestation = true
    else if (!shown.dpop && MISSES_DPOP.includes(error)) shown.dpop = true
    else if (attempt++ === MAX_ATTEMPTS || !ASKS_AGAIN.includes(error)) return answer
  }
}

async function clientHeaders(connection: IssuerConnection, url: string, shown: Shown): Promise<Record<string, string>> {
  if (!shown.attestation && !shown.dpop) return {}
  const { wallet, access, server, clientId, keys } = connection
  const attestationProof = () => ({
    header: WALLET_ATTESTATION_POP_HEADER,
    handle: keys.attestationKey.handle,
    unsigned: prepareAttestationPop({
      clientId,
      server: server.issuer,
      challenge: connection.challenge(),
      now: wallet.now(),
    }),
  })
  const dpopProof = () => ({
    header: 'dpop',
    handle: keys.dpopKey.handle,
    unsigned: prepareDpopProof({
      method: 'POST',
      url,
      key: keys.dpopKey.jwk,
      attestation: shown.attestation ? keys.dpop_key_attestation : undefined,
      nonce: connection.dpopNonce(url),
      now: wallet.now(),
    }),
  })

  const proofs = await signRemotely(access.withSession, () => [
    ...(shown.attestation ? [attestationProof()] : []),
    ...(shown.dpop ? [dpopProof()] : []),
  ])
  return {
    ...(shown.attestation && { [WALLET_ATTESTATION_HEADER]: keys.wallet_attestation }),
    ...Object.fromEntries(proofs.map(({ header, signed }) => [header, signed])),
  }
}
