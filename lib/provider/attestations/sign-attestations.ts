import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import type { StatusReference } from '@/lib/formats/status-list/reference'
import { DAY, HOUR, startOfDay, toSeconds } from '@/lib/formats/time'
import { providerIdentifier, walletAddress } from '@/lib/platform/identifiers'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { VERSION } from '@/lib/platform/version'
import { KEY_ATTESTATION, WALLET_ATTESTATION } from '@/lib/protocol/attestation/types'
import { WALLET_ATTESTATION_KEY } from '../keys'

const ATTESTATION_LIFETIME = HOUR

/** How long issuers can count on a status entry. A credential must end before that. */
const STATUS_PERIOD = 90 * DAY

/** The same for every wallet, so that it singles out none. */
export const walletClientId: () => string = walletAddress

function commonClaims(reference: StatusReference, statusClaim: string, now: Date): object {
  const status = { status_list: reference }
  return {
    iss: providerIdentifier(),
    iat: toSeconds(now),
    exp: toSeconds(now) + ATTESTATION_LIFETIME,
    // OpenID4VCI and the Commission's TS3 look for the status in different claims.
    status,
    [statusClaim]: { status, exp: toSeconds(startOfDay(now)) + STATUS_PERIOD },
  }
}

export async function signWalletAttestation(key: PublicJwk, status: StatusReference, now: Date): Promise<string> {
  const claims = {
    ...commonClaims(status, 'client_status', now),
    sub: walletClientId(),
    cnf: { jwk: key },
    wallet_name: 'Tessera',
    wallet_version: VERSION,
    wallet_link: walletAddress(),
  }
  return signCertifiedJwt(WALLET_ATTESTATION, claims, await certifiedKey(WALLET_ATTESTATION_KEY, now))
}

/** States no assurance level and no certification: the software key store has neither. */
export async function signKeyAttestation(
  keyPurpose: string,
  content: { keys: PublicJwk[]; status: StatusReference; nonce?: string },
  now: Date,
): Promise<string> {
  const claims = {
    ...commonClaims(content.status, 'key_storage_status', now),
    attested_keys: content.keys,
    nonce: content.nonce,
  }
  return signCertifiedJwt(KEY_ATTESTATION, claims, await certifiedKey(keyPurpose, now))
}
