import { matchCredential } from '@/lib/protocol/dcql/match-credential'
import type { CredentialQuery } from '@/lib/protocol/dcql/query'
import { attributesOf } from '../cards/attributes'
import { type Card, type CardState, canRefill, cardState, type Holding, usableCopies } from '../cards/card'
import type { Attribute } from '../cards/card-view'
import type { Share, Transaction } from './request-view'
import { maySignTransactions } from './transactions'

/** Without refills, one format's copies can end before the card's last do. */
const stateOfCopies = (card: Card, holding: Holding, now: Date): CardState =>
  cardState(canRefill(card, now) ? card : { ...card, seed: undefined, holdings: [holding] }, now)

function supplyOf(card: Card, holding: Holding, now: Date): Share['supply'] {
  if (usableCopies(card, holding, now) > 0) return 'ready'
  return canRefill(card, now) ? 'after_refill' : 'none'
}

const isRetained = ({ format, claims = [] }: CredentialQuery, { path }: Attribute): boolean =>
  format === 'mso_mdoc' &&
  claims.some((claim) => claim.intent_to_retain && claim.path.every((step, index) => step === path[index]))

/** What each card that matches a credential query would disclose to it. */
export function matchingShares(query: CredentialQuery, held: Card[], transactions: Transaction[], now: Date): Share[] {
  const named = transactions.flatMap(({ content }, index) => (content.credential_ids.includes(query.id) ? index : []))
  return held.flatMap((card) =>
    card.holdings.flatMap((holding) => {
      const paths = matchCredential(query, holding)
      if (!paths) return []
      const attributes = attributesOf(holding, paths)
      return {
        queryId: query.id,
        cardId: card.id,
        card: card.look,
        addedAt: card.addedAt,
        state: stateOfCopies(card, holding, now),
        configurationId: holding.configurationId,
        format: holding.format,
        type: holding.type,
        paths,
        attributes,
        retained: attributes.filter((attribute) => isRetained(query, attribute)),
        canSign: maySignTransactions(card, holding) ? named : [],
        isLinkable: holding.isLinkable === true,
        supply: supplyOf(card, holding, now),
      }
    }),
  )
}
