import { randomToken } from '@/lib/formats/bytes'
import { prepareJwt } from '@/lib/formats/jose/sign-jwt'
import type { Unsigned } from '@/lib/formats/signer'
import { PROOF_LIFETIME, toSeconds } from '@/lib/formats/time'
import { WALLET_ATTESTATION_POP } from './types'

export type AttestationPopContent = { clientId: string; server: string; challenge?: string; now: Date }

export function prepareAttestationPop({ clientId, server, challenge, now }: AttestationPopContent): Unsigned {
  const iat = toSeconds(now)
  return prepareJwt(
    { typ: WALLET_ATTESTATION_POP },
    { iss: clientId, aud: server, jti: randomToken(16), iat, exp: iat + PROOF_LIFETIME, challenge },
  )
}
