import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { prepareJwt } from '@/lib/formats/jose/sign-jwt'
import type { Unsigned } from '@/lib/formats/signer'
import { toSeconds } from '@/lib/formats/time'

export const KEY_PROOF = 'openid4vci-proof+jwt'

export type KeyProofContent = {
  key: PublicJwk
  keyAttestation?: string
  clientId: string
  issuer: string
  nonce?: string
  now: Date
}

export function prepareKeyProof({ key, keyAttestation, clientId, issuer, nonce, now }: KeyProofContent): Unsigned {
  return prepareJwt(
    { typ: KEY_PROOF, jwk: key, key_attestation: keyAttestation },
    { iss: clientId, aud: issuer, iat: toSeconds(now), nonce },
  )
}
