import { preferredType } from '@/lib/platform/http/accept'
import { browserEndpoint, type Route, seeOther } from '@/lib/platform/http/endpoint'
import { describeFault, log } from '@/lib/platform/log'
import { withParameters } from '@/lib/protocol/urls'
import type { Problem } from '@/lib/ui/erasure/erasure-view'
import { erasureUrl } from '../addresses'
import { asJson, failureOf } from './responses'

export const wantsJson = (http: Request): boolean =>
  preferredType(http, ['text/html', 'application/json']) === 'application/json'

export const toPage = (partyId: string, problem?: Problem): Response =>
  seeOther(withParameters(erasureUrl(encodeURIComponent(partyId), 'step'), { problem }))

/** A refusal is JSON for a client that asks for that, and otherwise a notice on the page. */
export const erasureRoute = (
  handle: (http: Request, partyId: string, now: Date) => Promise<Response>,
): Route<{ party: string }> =>
  browserEndpoint('verifier', async (http, { party }) => {
    try {
      return await handle(http, party.toLowerCase(), new Date())
    } catch (fault) {
      const failure = failureOf(fault)
      if (failure.error === 'server_error') log().error({ fault: describeFault(fault) }, 'erasure failed')
      return wantsJson(http) ? asJson(failure) : toPage(party, failure.error)
    }
  })
