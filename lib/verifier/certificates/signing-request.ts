import { z } from 'zod'
import { createSigningRequest } from '@/lib/formats/x509/create-signing-request'
import { forgetKey } from '@/lib/platform/keys/key-ring'
import { signingKey } from '@/lib/platform/keys/signing-key'
import { accessNamesOf } from '@/lib/protocol/registration/applicant'
import { requestKeyPurpose } from '../keys'
import type { RelyingParty } from '../relying-parties/relying-party'
import { findCertification, notCertified } from './certification'

/** What a national registrar knows a party by, and this registry does not. */
export const subjectSchema = z.object({
  country: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^[A-Z]{2}$/, 'must be a country code of two letters'),
  identifier: z
    .string()
    .trim()
    .regex(/^[\x20-\x7e]{0,64}$/, 'must be at most 64 ASCII characters')
    .default(''),
})

export async function signingRequestFor(party: RelyingParty, subject: z.infer<typeof subjectSchema>): Promise<string> {
  const certification = await findCertification(party.id)
  if (!certification || party.state !== 'approved') throw notCertified()
  // Another node may have replaced the key since this one read it.
  forgetKey(requestKeyPurpose(party.id))
  const signer = await signingKey(requestKeyPurpose(party.id), certification.keyVersion)
  const names = { ...accessNamesOf(party), country: subject.country, organizationIdentifier: subject.identifier }
  return createSigningRequest(names, signer)
}
