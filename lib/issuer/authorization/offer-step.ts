import { walletLink } from '@/lib/platform/identifiers'
import type { Display } from '@/lib/protocol/openid4vci/issuer-metadata'
import { withParameters } from '@/lib/protocol/urls'
import { endpointUrl } from '../endpoints'
import { findOpenOffer } from '../offers/offer'
import { findOpenAuthorization } from './authorization'
import { pidRequestLink } from './pid-presentation'
import { destinationOf } from './redirect-uri'

export type OfferStep = {
  display: Display
  returnsTo: string
  cancelAction: string
  /** Either a form to post, with no fields, or a PID to show on this device. */
  next: { action: string } | { requestUrl: string; walletUrl: string }
}

/** What the authorization page shows for an offer; undefined for a PID, and for what is unknown or over. */
export async function offerStep(query: Record<string, string | string[] | undefined>): Promise<OfferStep | undefined> {
  const now = new Date()
  const authorization = await findOpenAuthorization(query, now)
  const recordId = authorization?.request.offerId
  const offer = recordId && (await findOpenOffer({ recordId }, now))
  if (!authorization || !offer) return undefined

  const { id, sealedExchange, request } = authorization
  const requestUrl = sealedExchange && (await pidRequestLink(id, sealedExchange))
  return {
    display: offer.configuration.display,
    returnsTo: destinationOf(request.redirectUri),
    cancelAction: withParameters(endpointUrl('cancel'), authorization.query),
    next: requestUrl
      ? { requestUrl, walletUrl: walletLink(requestUrl) }
      : { action: withParameters(endpointUrl('identify'), authorization.query) },
  }
}
