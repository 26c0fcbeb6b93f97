import type { ErasureView, Stage } from '@/lib/ui/erasure/erasure-view'
import type { RelyingParty } from '../../relying-parties/relying-party'
import { erasureUrl } from '../addresses'
import { findErasure } from '../erasures'
import { findHostedParty } from '../hosted-party'
import { identificationQueries } from '../identifying-claims'
import { kindOf } from '../registered-cards'
import { isOwnWallet } from './callback'
import { identifiedBy, pseudonymDomains } from './identification'
import { loadVisit, type Visit } from './visit'

async function stageOf(party: RelyingParty, { requestId }: Visit, now: Date): Promise<Stage> {
  const erasure = requestId && (await findErasure(party.id, requestId))
  if (erasure && erasure.status === 'erased') return { name: 'erased' }
  if (party.state !== 'approved') return { name: 'unavailable' }
  if (erasure && erasure.status === 'open') return { name: 'open' }
  const subject = requestId && (await identifiedBy(party, requestId, now))
  if (subject) {
    const { credential, attributes = {} } = subject
    return { name: 'confirm', shown: credential ? kindOf(credential) : 'pseudonym', attributes }
  }

  const ways = { cards: [...identificationQueries(party).keys()], domains: await pseudonymDomains(party, now) }
  if (erasure) return { name: erasure.status === 'ambiguous' ? 'ambiguous' : 'not_found', ways }
  return ways.cards.length > 0 || ways.domains.length > 0 ? { name: 'choose', ways } : { name: 'no_way' }
}

/** Nothing for a browser that began no erasure here. */
export async function erasureView(partyId: string, now: Date): Promise<ErasureView | undefined> {
  const party = await findHostedParty(partyId)
  const visit = party && (await loadVisit(party.id, now))
  if (!party || !visit) return undefined
  const { token, callback } = visit
  return {
    address: new URL(erasureUrl(party.id)).pathname,
    token,
    name: party.name,
    site: party.url,
    contacts: party.supportUris,
    wayBack: callback && isOwnWallet(callback) ? 'wallet' : { host: new URL(callback ?? party.url).host },
    stage: await stageOf(party, visit, now),
  }
}
