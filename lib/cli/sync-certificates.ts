import { findRelyingParty } from '@/lib/verifier/relying-parties/relying-party'
import { registerRelyingParty } from './register-relying-party'

/** Brings a Relying Party's certificates in line with its record. Call it after each change, deletion included. */
export async function syncCertificates(partyId: string, now = new Date()): Promise<void> {
  const party = await findRelyingParty(partyId)
  if (party) await registerRelyingParty(party, undefined, now)
}
