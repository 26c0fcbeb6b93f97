import { issuerIdentifier } from '@/lib/platform/identifiers'
import { type KeyPlan, namesOf } from '@/lib/platform/keys/key-plan'
import { statusKeyPurpose } from '@/lib/platform/status/status-entries'

export const CREDENTIAL_KEY = 'issuer/credential'
export const PID_REQUEST_KEY = 'issuer/pid-request'
export const METADATA_KEY = 'issuer/metadata'
export const SEED_CREDENTIAL_KEY = 'issuer/seed-credential'
/** The blueprint's `pp_data`. */
export const DATA_KEY = 'issuer/data'
export const PERSON_KEY = 'issuer/person'
export const NONCE_KEY = 'issuer/nonce'
export const REQUEST_DECRYPTION_KEY = 'issuer/request-decryption'

/** The issuer's id when it asks a wallet for a PID. */
export const ISSUER_AS_RELYING_PARTY = 'tessera-issuer'

/** ISO/IEC 18013-5's extended key usage for a document signer. */
const DOCUMENT_SIGNER = '1.0.18013.5.1.2'

export function issuerKeys(): KeyPlan[] {
  const certified = (purpose: string, name: string, extendedKeyUsages?: string[]): KeyPlan => ({
    purpose,
    kind: 'signing',
    certificate: { list: 'issuers', name, extendedKeyUsages, ...namesOf(issuerIdentifier()) },
  })
  return [
    certified(CREDENTIAL_KEY, 'Tessera PID Provider', [DOCUMENT_SIGNER]),
    certified(METADATA_KEY, 'Tessera PID Provider: metadata'),
    certified(statusKeyPurpose('issuer'), 'Tessera PID Provider: status lists'),
    // The registry certifies it as it does any Relying Party's.
    { purpose: PID_REQUEST_KEY, kind: 'signing' },
    { purpose: SEED_CREDENTIAL_KEY, kind: 'signing' },
    { purpose: DATA_KEY, kind: 'sealing' },
    { purpose: PERSON_KEY, kind: 'digest' },
    { purpose: NONCE_KEY, kind: 'digest' },
    { purpose: REQUEST_DECRYPTION_KEY, kind: 'digest' },
  ]
}
