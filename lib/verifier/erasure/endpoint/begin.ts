import { seeOther } from '@/lib/platform/http/endpoint'
import { HttpError } from '@/lib/platform/http/http-error'
import { erasureResponseUrl } from '@/lib/protocol/erasure/callback'
import { findErasure } from '../erasures'
import { requireServingParty } from '../hosted-party'
import { isOwnWallet, readCallback } from './callback'
import { toPage, wantsJson } from './erasure-route'
import { asJson, failureOf, notIdentified, RESPONSES } from './responses'
import { loadVisit, newVisit, saveVisit } from './visit'

/** How the erasure stands that this client began with the same callback. It changes nothing. */
async function report(http: Request, partyId: string, now: Date): Promise<Response> {
  const callback = readCallback(http)
  await requireServingParty(partyId)
  const visit = await loadVisit(partyId, now)
  const erasure = visit?.requestId && visit.callback === callback && (await findErasure(partyId, visit.requestId))
  if (!erasure) throw notIdentified('Open this address in a browser, where the person identifies and confirms.')
  return asJson(RESPONSES[erasure.status])
}

/** The Erasure Request. */
export async function beginErasure(http: Request, partyId: string, now: Date): Promise<Response> {
  if (wantsJson(http)) return report(http, partyId, now)
  let callback: string | undefined
  try {
    callback = readCallback(http)
  } catch {
    return toPage(partyId, 'bad_callback')
  }
  try {
    await requireServingParty(partyId)
  } catch (fault) {
    if (!(fault instanceof HttpError)) throw fault
    if (callback && isOwnWallet(callback)) return seeOther(erasureResponseUrl(callback, failureOf(fault)))
    if (fault.status === 404) throw fault
  }
  await saveVisit(partyId, newVisit(callback, now))
  return toPage(partyId)
}
