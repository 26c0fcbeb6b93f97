import { CheckError } from '@/lib/formats/check-error'
import type { CredentialFormat, ReadCredential } from '@/lib/formats/credential'
import type { Status, StatusReference } from '@/lib/formats/status-list/reference'
import { checkStatusIsUsable } from '@/lib/formats/trusted-credential'

export type StatusLookup = (reference: StatusReference, format: CredentialFormat) => Promise<Status>

/** Passes a credential that is listed as valid, or whose issuer gave it no status at all. */
export async function checkStatus(credential: ReadCredential, statusOf: StatusLookup): Promise<void> {
  checkStatusIsUsable(credential)
  if (!credential.status) return
  let status: Status
  try {
    status = await statusOf(credential.status, credential.format)
  } catch (cause) {
    throw new CheckError('status_unknown', "The credential's status could not be checked.", { cause })
  }
  if (status !== 'valid') throw new CheckError(status, `The credential has been ${status}.`)
}
