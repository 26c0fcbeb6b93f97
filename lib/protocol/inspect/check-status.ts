import { CheckError } from '@/lib/formats/check-error'
import type { ReadCredential } from '@/lib/formats/credential'
import { checkStatusIsUsable } from '@/lib/formats/trusted-credential'
import { check, isPassed, missing, skipped } from './checks'
import type { Expectations } from './expectations'
import type { Check } from './report'

export async function checkStatus(
  credential: ReadCredential,
  issuerChecks: Check[],
  { statusOf }: Expectations,
): Promise<Check> {
  const { status, hasUnusableStatus, format } = credential
  if (!status && !hasUnusableStatus) return skipped('status', 'The credential names no status list.')
  if (!statusOf) {
    const reason = status ? 'The status list was not fetched' : 'Its status is not in a status list that can be read'
    return skipped('status', `${reason}, so the credential may have been revoked.`, status && 'status')
  }
  // Otherwise anyone could choose the address that is called.
  if (!issuerChecks.every(isPassed)) return missing('status', 'A status list is fetched only for a trusted issuer.')
  return check('status', async () => {
    checkStatusIsUsable(credential)
    const state = status && (await statusOf(status, format))
    if (state !== 'valid') throw new CheckError(state ?? 'status_unknown', `The status list says that it is ${state}.`)
    return 'The status list says that it is neither revoked nor suspended at present.'
  })
}
