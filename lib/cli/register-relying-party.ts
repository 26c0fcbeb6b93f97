import { addSeconds, DAY } from '@/lib/formats/time'
import { saveRegistration } from '@/lib/issuer/authorization/pid-presentation'
import { PID_PURPOSE, PID_QUERY } from '@/lib/issuer/authorization/pid-query'
import { ISSUER_AS_RELYING_PARTY } from '@/lib/issuer/keys'
import { ISSUING_AUTHORITY } from '@/lib/issuer/pid/pid-attributes'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { provideKey } from '@/lib/registry/certify-keys'
import { signRegistration } from '@/lib/registry/registration-certificate'
import { relyingPartyKey } from '@/lib/verifier/keys'
import {
  type IntendedUse,
  listRelyingParties,
  type OperatorParty,
  saveRelyingParty,
} from '@/lib/verifier/relying-parties/relying-party'

export type Applicant = Omit<OperatorParty, 'intendedUses'> & {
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

/** The issuer is a Relying Party too, when it asks for the PID behind an offer. */
export async function registerIssuer(now: Date): Promise<void> {
  const use = {
    relyingPartyId: ISSUER_AS_RELYING_PARTY,
    name: ISSUING_AUTHORITY,
    purpose: PID_PURPOSE,
    credentials: registeredFor(PID_QUERY),
  }
  await saveRegistration((await signRegistration(use, now)).certificate)
}

export async function renewRegistrations(now: Date): Promise<void> {
  await registerIssuer(now)
  const soon = addSeconds(now, 30 * DAY)
  for (const party of await listRelyingParties()) {
    const endsSoon = party.intendedUses.some(({ certifiedUntil }) => certifiedUntil && new Date(certifiedUntil) < soon)
    if (endsSoon) await registerRelyingParty(party, undefined, now)
  }
}
