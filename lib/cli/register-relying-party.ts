import { addSeconds, DAY } from '@/lib/formats/time'
import { provideKey } from '@/lib/registry/certify-keys'
import { signRegistration } from '@/lib/registry/registration-certificate'
import { relyingPartyKey } from '@/lib/verifier/keys'
import {
  type IntendedUse,
  listRelyingParties,
  type RelyingParty,
  saveRelyingParty,
} from '@/lib/verifier/relying-parties/relying-party'

export type Applicant = Omit<RelyingParty, 'intendedUses'> & {
  intendedUses: Omit<IntendedUse, 'certificate' | 'certifiedUntil'>[]
}

/** Has the registry certify a Relying Party, and hands it to the hosted verifier. */
export async function registerRelyingParty(applicant: Applicant, apiKey?: string, now = new Date()): Promise<void> {
  await provideKey(relyingPartyKey(applicant), { update: true })
  const intendedUses = applicant.intendedUses.map(async (use) => {
    const { certificate, expiresAt } = await signRegistration(
      { ...use, relyingPartyId: applicant.id, name: applicant.name },
      now,
    )
    return { ...use, certificate, certifiedUntil: expiresAt.toISOString() }
  })
  await saveRelyingParty({ ...applicant, intendedUses: await Promise.all(intendedUses) }, apiKey)
}

export async function renewRegistrations(now: Date): Promise<void> {
  const soon = addSeconds(now, 30 * DAY)
  for (const party of await listRelyingParties()) {
    const endsSoon = party.intendedUses.some(({ certifiedUntil }) => new Date(certifiedUntil) < soon)
    if (endsSoon) await registerRelyingParty(party, undefined, now)
  }
}
