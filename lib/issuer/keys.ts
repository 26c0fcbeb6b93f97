import { config } from '@/lib/platform/config'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { type CertificateProfile, type KeyPlan, namesOf } from '@/lib/platform/keys/key-plan'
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

/** The issuer's id at the registry. */
export const ISSUER_AS_RELYING_PARTY = 'tessera-issuer'

/** ISO/IEC 18013-5's extended key usage for a document signer. */
const DOCUMENT_SIGNER = '1.0.18013.5.1.2'

export function issuerKeys(): KeyPlan[] {
  // ISO/IEC 18013-5 has a reader compare it with a driving licence's `issuing_country`.
  const country = config().issuerCountry
  const certified = (purpose: string, name: string, more?: Partial<CertificateProfile>): KeyPlan => ({
    purpose,
    kind: 'signing',
    certificate: { list: 'issuers', name, country, ...more, ...namesOf(issuerIdentifier()) },
  })
  return [
    certified(CREDENTIAL_KEY, 'Tessera PID Provider', { extendedKeyUsages: [DOCUMENT_SIGNER] }),
    // By this identifier a wallet ties the registration certificate in the metadata to its signer.
    certified(METADATA_KEY, 'Tessera PID Provider: metadata', { organizationIdentifier: ISSUER_AS_RELYING_PARTY }),
    certified(statusKeyPurpose('issuer'), 'Tessera PID Provider: status lists'),
    // The registry certifies it as it does any Relying Party's.
    { purpose: PID_REQUEST_KEY, kind: 'signing' },
    { purpose: SEED_CREDENTIAL_KEY, kind: 'signing' },
    { purpose: DATA_KEY, kind: 'sealing' },
    { purpose: PERSON_KEY, kind: 'digest' },
    { purpose: NONCE_KEY, kind: 'digest' },
    { purpose: REQUEST_DECRYPTION_KEY, kind: 'agreement' },
  ]
}
