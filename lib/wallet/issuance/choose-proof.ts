import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import type { CredentialConfiguration, ProofType } from '@/lib/protocol/openid4vci/issuer-metadata'

/** The key attestation alone; one proof that carries it; or a proof of its own for each key. */
export type ProofKind = 'attestation' | 'attested_jwt' | 'jwt'

function meets(keyAttestation: string, { key_attestations_required: required }: ProofType): boolean {
  const { payload } = decodeJwt('key attestation', keyAttestation)
  return (['key_storage', 'user_authentication'] as const).every(
    (name) => required?.[name]?.some((level) => [payload[name]].flat().includes(level)) ?? true,
  )
}

/**
 * An issuer that does not ask for a key attestation may not read one, and would then see a single key. An issuer of
 * the catalogue always gets it, since through it the cards end when the wallet's keys do.
 */
export function chooseProof(
  { proof_types_supported: { attestation, jwt } = {} }: CredentialConfiguration,
  keyAttestation: string,
  isInCatalogue: boolean,
): ProofKind {
  if (attestation && (!jwt || meets(keyAttestation, attestation))) return 'attestation'
  return jwt?.key_attestations_required || isInCatalogue ? 'attested_jwt' : 'jwt'
}
