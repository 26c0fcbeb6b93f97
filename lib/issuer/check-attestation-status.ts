import { CheckError } from '@/lib/formats/check-error'
import type { Status, StatusReference } from '@/lib/formats/status-list/reference'
import { fromSeconds, startOfDay } from '@/lib/formats/time'
import { temporarilyUnavailable } from '@/lib/platform/http/http-error'
import { lookUpStatus } from '@/lib/platform/status/look-up-status'
import type { AttestationStatus } from '@/lib/protocol/attestation/attestation-status'
import { isListUnavailable } from '@/lib/protocol/status/status-reader'

/** A list that cannot be read is no fault of the wallet's, so it may try again. A bad reference is refused. */
export async function providerSays(reference: StatusReference): Promise<Status> {
  try {
    return await lookUpStatus('wallet-providers', reference)
  } catch (error) {
    if (!isListUnavailable(error)) throw error
    throw temporarilyUnavailable(`The Wallet Provider's status list could not be checked. ${error.message}`)
  }
}

/** The last midnight before a provider stops maintaining any of these entries. A copy must end by then. */
export function lastMaintainedDay(statuses: (AttestationStatus | undefined)[]): Date | undefined {
  const ends = statuses.flatMap((status) => status?.maintainedUntil ?? [])
  return ends.length > 0 ? startOfDay(fromSeconds(Math.min(...ends) - 1)) : undefined
}

export async function checkAttestationStatus(
  what: string,
  status: AttestationStatus | undefined,
  now: Date,
): Promise<void> {
  if (!status) return
  const lastDay = lastMaintainedDay([status])
  if (lastDay && lastDay <= now) throw new CheckError('expired', `The status period of the ${what} ends too soon.`)
  const current = await providerSays(status.reference)
  if (current !== 'valid') throw new CheckError(current, `The ${what} is ${current}.`)
}
