import type { Need, Part, RequestView, Share } from './request-view'
import { signerOf } from './transactions'

/** What the person has picked on the consent screen. */
export type Selection = {
  /** For each need the place of its option, or nothing while it is turned off. */
  options: (number | undefined)[]
  /** Card ids by query id. A query that is not here is answered with its best card. */
  cards: ReadonlyMap<string, string[]>
}

export const leavesChoice = ({ required, options }: Need): boolean =>
  !required || options.length > 1 || options.flat().some(({ shares }) => shares.length > 1)

/** As little as will do: the best option of each required need, one card for each query, and nothing optional. */
export const defaultSelection = (needs: Need[]): Selection => ({
  options: needs.map(({ required }) => (required ? 0 : undefined)),
  cards: new Map(),
})

/** Each once, although two needs may name the same query. */
export function selectedParts(needs: Need[], { options }: Selection): Part[] {
  return [...new Set(needs.flatMap((need, index) => need.options[options[index] ?? -1] ?? []))]
}

export function sharesOfPart({ queryId, multiple, shares }: Part, { cards }: Selection): Share[] {
  const ids = cards.get(queryId)
  const picked = shares.filter(({ cardId }) => ids?.includes(cardId) ?? true)
  return multiple && ids ? picked : picked.slice(0, 1)
}

/** All that would leave the wallet. */
export const selectedShares = (needs: Need[], selection: Selection): Share[] =>
  selectedParts(needs, selection).flatMap((part) => sharesOfPart(part, selection))

/** Why a selection would not answer the request. */
export function gapIn({ needs, transactions }: RequestView, selection: Selection): 'card' | 'signer' | undefined {
  const parts = selectedParts(needs, selection)
  const lacksOption = needs.some(({ required, options }, at) => required && !options[selection.options[at] ?? -1])
  if (lacksOption || parts.length === 0 || parts.some((part) => sharesOfPart(part, selection).length === 0))
    return 'card'
  const shares = selectedShares(needs, selection)
  return transactions.every((_, index) => signerOf(index, shares)) ? undefined : 'signer'
}
