import type { ClaimPath } from '@/lib/formats/credential'
import { matchQuery } from '@/lib/protocol/dcql/match-query'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { typesIn } from '@/lib/protocol/registration/registered-claims'
import { attributesOf, labelOf } from '../cards/attributes'
import { type Card, canRefill, copiesLeft } from '../cards/card'
import type { ClaimList } from '../log/log'
import type { Share } from './request-view'

export type ChosenShare = Share & { configurationId: string; paths: ClaimPath[] }

/** What would answer a query, or why nothing would. A format with copies goes before one that needs a refill. */
export function chooseShares(
  query: DcqlQuery,
  held: Card[],
  now: Date,
): ChosenShare[] | 'no_copies_left' | 'no_matching_card' {
  const all = held.flatMap((card) => card.holdings.map((holding) => ({ ...holding, card })))
  const ready = all.filter((holding) => copiesLeft(holding, now) > 0)
  const refillable = all.filter((holding) => copiesLeft(holding, now) === 0 && canRefill(holding.card, now))

  const matches = matchQuery(query, ready) ?? matchQuery(query, [...ready, ...refillable])
  // A copy is never shown twice, even when that means turning the request down.
  if (!matches) return matchQuery(query, all) ? 'no_copies_left' : 'no_matching_card'

  return matches.map(({ queryId, candidate, paths }) => ({
    queryId,
    paths,
    cardId: candidate.card.id,
    card: candidate.card.look,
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
