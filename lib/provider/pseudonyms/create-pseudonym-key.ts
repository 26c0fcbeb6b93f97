import { type Bytes, toBase64 } from '@/lib/formats/bytes'
import { addSeconds, DAY, startOfDay } from '@/lib/formats/time'
import { issueCertificate } from '@/lib/formats/x509/issue-certificate'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import type { pseudonymKey, ResponseOf } from '@/lib/protocol/wallet-backend/calls'
import { createKey } from '@/lib/signer/create-keys'
import { ANONYMISATION_CA_KEY } from '../keys'
import type { Holder } from '../serve-call'

/** The subject that WebAuthn demands of a `packed` attestation. It is the same for everyone. */
const SUBJECT = { organization: 'Tessera', unit: 'Authenticator Attestation', name: 'Tessera pseudonym' }

/**
 * The certificate is for the pseudonym's own key, so the provider never signs, or sees, the authenticator data that
 * names the Relying Party. Its dates are those of all made that day, and no record of it is kept.
 */
export async function createPseudonymKey(holder: Holder): Promise<ResponseOf<typeof pseudonymKey>> {
  const authority = await certifiedKey(ANONYMISATION_CA_KEY, holder.now)
  const key = await createKey(holder, 'pseudonym')
  const today = startOfDay(holder.now)
  const certificate = await issueCertificate({
    ...SUBJECT,
    publicJwk: key.jwk,
    notBefore: addSeconds(today, -DAY),
    notAfter: addSeconds(today, 2 * DAY),
    issuer: { certificate: authority.chain[0] as Bytes, signer: authority },
  })
  return { ...key, chain: [certificate, ...authority.chain].map(toBase64) }
}
