import type { OpenCeremony } from '../pseudonyms/open-ceremony'
import type { Pseudonym } from '../pseudonyms/pseudonym'
import type { Need, Part, RequestView, Share } from './request-view'
import { signerOf } from './transactions'

/** What the person has picked on the consent screen. */
export type Selection = {
  /** For each need the place of its option, or nothing while it is turned off. */
  options: (number | undefined)[]
  /** Card ids by query id. A query that is not here is answered with its best card. */
  cards: ReadonlyMap<string, string[]>
  /** The `id` of the pseudonym to sign in with. By default the one that was used last. */
  pseudonymId?: string
  /** For a new pseudonym. */
  alias?: string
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

export const hasPseudonym = (parts: Part[]): boolean => parts.some(({ isPseudonym }) => isPseudonym)

export const selectedCeremony = ({ needs, ceremony }: RequestView, selection: Selection): OpenCeremony | undefined =>
  hasPseudonym(selectedParts(needs, selection)) ? ceremony : undefined

/** The one that would sign in. It comes from the ceremony's own list, so it is never another Relying Party's. */
export function selectedPseudonym(view: RequestView, selection: Selection): Pseudonym | undefined {
  const ceremony = selectedCeremony(view, selection)
  if (ceremony?.action !== 'sign_in') return undefined
  return ceremony.held.find(({ id }) => id === (selection.pseudonymId ?? id))
}

/** Why a selection would not answer the request. */
export function gapIn(view: RequestView, selection: Selection): 'card' | 'signer' | undefined {
  const { needs, transactions } = view
  const parts = selectedParts(needs, selection)
  const lacksOption = needs.some(({ required, options }, at) => required && !options[selection.options[at] ?? -1])
  const isAnswered = (part: Part) =>
    part.isPseudonym
      ? view.ceremony?.action === 'register' || selectedPseudonym(view, selection) !== undefined
      : sharesOfPart(part, selection).length > 0
  if (lacksOption || parts.length === 0 || !parts.every(isAnswered)) return 'card'
  const shares = selectedShares(needs, selection)
  return transactions.every((_, index) => signerOf(index, shares)) ? undefined : 'signer'
}
