import type { Wallet } from '../wallet'
import { attributesOf } from './attributes'
import { type Card, canRefill, cardState, cards, hasLiveSeed, runsLow, updateCard, usableCopies } from './card'
import type { CardView } from './card-view'

export function viewOf(card: Card, now: Date): CardView {
  const { id, look, isPid, addedAt, seed, holdings } = card
  const state = cardState(card, now)
  const ends = holdings.flatMap(({ validUntil }) => validUntil ?? []).sort()
  return {
    ...look,
    id,
    isPid,
    addedAt,
    state,
    isNews: state !== (card.toldState ?? 'valid'),
    canAskIssuer: card.takesRequests === true && hasLiveSeed(card, now),
    validFrom: holdings[0]?.validFrom,
    attributes: holdings[0] ? attributesOf(holdings[0]) : [],
    formats: holdings.map((holding) => ({
      format: holding.format,
      type: holding.type,
      copiesLeft: usableCopies(card, holding, now),
    })),
    validUntil: seed?.expiresAt ?? ends.at(-1),
    canRefill: canRefill(card, now),
    isLinkable: holdings.some((holding) => holding.isLinkable),
    runningLow: holdings.some((holding) => runsLow(card, holding, now)),
  }
}

/** The PID first, then the others, newest first. */
export async function listCards(wallet: Wallet): Promise<CardView[]> {
  return (await cards.list(wallet.vault))
    .sort((a, b) => Number(b.isPid) - Number(a.isPid) || b.addedAt.localeCompare(a.addedAt))
    .map((card) => viewOf(card, wallet.now()))
}

export const markAsSeen = (wallet: Wallet, cardId: string): Promise<void> =>
  updateCard(wallet.vault, cardId, (card) => [cards.put({ ...card, toldState: cardState(card, wallet.now()) })])
