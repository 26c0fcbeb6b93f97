import type { ClaimPath } from '@/lib/formats/credential'
import { matchQuery } from '@/lib/protocol/dcql/match-query'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { typesIn } from '@/lib/protocol/registration/registered-claims'
import { attributesOf, labelOf } from '../cards/attributes'
import { type Card, type CardState, canRefill, cardState, type Holding, usableCopies } from '../cards/card'
import type { ClaimList } from '../log/log'
import type { Share } from './request-view'

export type ChosenShare = Share & { configurationId: string; paths: ClaimPath[] }

/** Without refills, one format's copies can end before the card's last do. */
const stateOfCopies = (card: Card, holding: Holding, now: Date): CardState =>
  cardState(canRefill(card, now) ? card : { ...card, seed: undefined, holdings: [holding] }, now)

/** What would answer a query, or why nothing would. Valid cards come first, and of those the ones that need no refill. */
export function chooseShares(
  query: DcqlQuery,
  held: Card[],
  now: Date,
): ChosenShare[] | 'no_copies_left' | 'no_matching_card' {
  const all = held.flatMap((card) =>
    card.holdings.map((holding) => ({ ...holding, card, state: stateOfCopies(card, holding, now) })),
  )
  const ready = all.filter((holding) => usableCopies(holding.card, holding, now) > 0)
  const usable = [...ready, ...all.filter((holding) => !ready.includes(holding) && canRefill(holding.card, now))]
  const valid = (holdings: typeof all) => holdings.filter(({ state }) => state === 'valid')

  const matches =
    matchQuery(query, valid(ready)) ??
    matchQuery(query, valid(usable)) ??
    matchQuery(query, [...valid(usable), ...usable])
  // A copy is never shown twice, even when that means turning the request down.
  if (!matches) return matchQuery(query, all) ? 'no_copies_left' : 'no_matching_card'

  return matches.map(({ queryId, candidate, paths }) => ({
    queryId,
    paths,
    cardId: candidate.card.id,
    card: candidate.card.look,
    state: candidate.state,
    configurationId: candidate.configurationId,
    format: candidate.format,
    type: candidate.type,
    attributes: attributesOf(candidate, paths),
  }))
}

export function claimsRequested(query: DcqlQuery, held: Card[]): ClaimList {
  const holdings = held.flatMap((card) => card.holdings)
  return query.credentials.map(({ meta, format, claims = [] }) => {
    const types = typesIn({ format, meta })
    const labels = holdings.find(({ type }) => types.includes(type))?.labels ?? []
    return { type: types[0] ?? format, claims: claims.map(({ path }) => ({ path, label: labelOf(labels, path) })) }
  })
}

export const claimsPresented = (shares: Share[]): ClaimList =>
  shares.map(({ type, attributes }) => ({ type, claims: attributes.map(({ path, label }) => ({ path, label })) }))
