import type { CertifiedSigner } from '@/lib/formats/signer'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { requestKeyPurpose } from '../keys'
import type { RelyingParty } from '../relying-parties/relying-party'

export type RequestCredentials = { signer: CertifiedSigner; registration: string | undefined }

/** What signs a Relying Party's request, and the registration certificate that goes in it. */
export async function credentialsFor(party: RelyingParty, useId: string, now: Date): Promise<RequestCredentials> {
  const signer = await certifiedKey(requestKeyPurpose(party.id), now)
  return { signer, registration: party.intendedUses.find(({ id }) => id === useId)?.certificate }
}
