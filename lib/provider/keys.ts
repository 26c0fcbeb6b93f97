import { providerIdentifier } from '@/lib/platform/identifiers'
import { type CertificateProfile, type KeyPlan, namesOf } from '@/lib/platform/keys/key-plan'
import { statusKeyPurpose } from '@/lib/platform/status/status-entries'

export const WALLET_ATTESTATION_KEY = 'provider/wallet-attestation'
export const DPOP_ATTESTATION_KEY = 'provider/dpop-key-attestation'
export const BATCH_ATTESTATION_KEY = 'provider/credential-key-attestation'
export const ASSOCIATION_KEY = 'provider/key-association'
export const ANONYMISATION_CA_KEY = 'provider/anonymisation-ca'
export const SESSION_KEY = 'provider/session'

export function providerKeys(): KeyPlan[] {
  const certified = (purpose: string, use: string, more?: Partial<CertificateProfile>): KeyPlan => ({
    purpose,
    kind: 'signing',
    certificate: {
      list: 'wallet-providers',
      name: `Tessera Wallet Provider: ${use}`,
      ...more,
      ...namesOf(providerIdentifier()),
    },
  })
  return [
    certified(WALLET_ATTESTATION_KEY, 'wallet attestations'),
    certified(DPOP_ATTESTATION_KEY, 'DPoP key attestations'),
    certified(BATCH_ATTESTATION_KEY, 'credential key attestations'),
    certified(ASSOCIATION_KEY, 'key associations'),
    {
      purpose: ANONYMISATION_CA_KEY,
      kind: 'signing',
      certificate: { list: 'pseudonyms', name: 'Tessera Wallet Provider: anonymisation CA', ca: { pathLength: 0 } },
    },
    certified(statusKeyPurpose('provider'), 'status lists', { anchorIsPinned: true }),
    { purpose: SESSION_KEY, kind: 'digest' },
  ]
}
