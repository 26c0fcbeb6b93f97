import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { refusal, refusingAs } from '@/lib/platform/http/http-error'
import { validate } from '@/lib/platform/http/read-body'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { isOnCurve } from '@/lib/platform/keys/is-on-curve'
import type { SingleUse } from '@/lib/platform/spend-once'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import type { AttestationStatus } from '@/lib/protocol/attestation/attestation-status'
import { keyProofsSchema } from '@/lib/protocol/openid4vci/credential-request'
import { verifyKeyProofs } from '@/lib/protocol/openid4vci/verify-key-proofs'
import { checkAttestationStatus } from '../check-attestation-status'
import { credentialNonces } from '../nonces'
import { BATCH_SIZE } from '../pid/pid-policy'

export type CheckedProofs = { keys: PublicJwk[]; statuses: (AttestationStatus | undefined)[]; nonce: SingleUse }

const invalidProof = refusal(400, 'invalid_proof')
const invalidNonce = (): Error => refusal(400, 'invalid_nonce')('The c_nonce is unknown, has expired or has been used.')

/** A key attestation names the nonce, so spending the nonce spends the attestation too. */
export function checkKeyProofs(
  proofs: unknown,
  wallet: { clientId: string | undefined; needsAttestation: boolean },
  now: Date,
): Promise<CheckedProofs> {
  return refusingAs(invalidProof, async () => {
    const { keys, nonce, attestations } = await verifyKeyProofs(validate(keyProofsSchema, proofs, invalidProof), {
      issuer: issuerIdentifier(),
      ...wallet,
      anchors: await trustAnchors('wallet-providers'),
      batchSize: BATCH_SIZE,
      now,
    })
    if (!keys.every(isOnCurve)) throw invalidProof('An attested key is not a point on its curve.')
    const expiresAt = await credentialNonces.expiryOf(nonce, now)
    if (!expiresAt) throw invalidNonce()

    const statuses = attestations.map(({ status }) => status)
    await Promise.all(statuses.map((status) => checkAttestationStatus('key attestation', status, now)))
    return { keys, statuses, nonce: { value: `c_nonce:${nonce}`, expiresAt, refusal: invalidNonce } }
  })
}
