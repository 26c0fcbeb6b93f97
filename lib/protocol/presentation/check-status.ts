import { CheckError } from '@/lib/formats/check-error'
import type { CredentialFormat, ReadCredential } from '@/lib/formats/credential'
import type { Status, StatusReference } from '@/lib/formats/status-list/reference'
import { CLOCK_LEEWAY } from '@/lib/formats/time'
import { checkStatusIsUsable } from '@/lib/formats/trusted-credential'
import { credentialState } from '../credential-lifecycle'

export type StatusLookup = (reference: StatusReference, format: CredentialFormat) => Promise<Status>

/** What a verifier may choose to put up with. `unknown` is a status that could not be checked. */
export const ACCEPTABLE = ['issued', 'expired', 'suspended', 'revoked', 'unknown'] as const

export type Acceptable = (typeof ACCEPTABLE)[number]

/** A credential whose issuer gave it no status at all cannot be revoked, and so is judged by its dates. */
async function statusOn(credential: ReadCredential, statusOf: StatusLookup): Promise<Status> {
  checkStatusIsUsable(credential)
  if (!credential.status) return 'valid'
  try {
    return await statusOf(credential.status, credential.format)
  } catch (cause) {
    throw new CheckError('status_unknown', "The credential's status could not be checked.", { cause })
  }
}

/** Its dates have been judged before. One that is both expired and revoked passes only where both are accepted. */
export async function checkState(
  credential: ReadCredential,
  { statusOf, accept, now }: { statusOf: StatusLookup; accept: Acceptable[]; now: Date },
): Promise<'valid' | Acceptable> {
  const status = await statusOn(credential, statusOf).catch((error) => {
    if (!accept.includes('unknown')) throw error
  })
  if (!status) return 'unknown'
  if (status !== 'valid' && !accept.includes(status)) throw new CheckError(status, `The credential has been ${status}.`)
  return credentialState({ ...credential, status }, now, CLOCK_LEEWAY)
}
