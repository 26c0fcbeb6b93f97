import type { CredentialSetQuery, DcqlQuery } from '@/lib/protocol/dcql/query'
import { isCeremony } from '@/lib/protocol/pseudonym/ceremony'
import type { Card } from '../cards/card'
import { claimsRequested } from './claim-lists'
import { matchingShares } from './matching-shares'
import { rankOptions, rankShares } from './rank-options'
import type { Demand, Need, Part, Share, Transaction } from './request-view'

export type Unanswerable = {
  code: 'no_matching_card' | 'no_copies_left' | 'card_cannot_confirm' | 'no_pseudonym'
  demands: Demand[]
}

type Situation = {
  held: Card[]
  transactions: Transaction[]
  unregisteredIds: Set<string>
  now: Date
  /** The query asks to sign in, and the wallet has nothing to do that with. */
  lacksPseudonym?: boolean
}

const setsOf = (query: DcqlQuery): CredentialSetQuery[] =>
  query.credential_sets ?? query.credentials.map(({ id }) => ({ options: [[id]] }))

/** Each set, with those of its options that the shares can answer in full. */
function needsOf(query: DcqlQuery, shares: Share[], lacksPseudonym = false): Need[] {
  const parts = query.credentials.map((asked): Part => {
    const { id, multiple = false } = asked
    if (isCeremony(asked)) return { queryId: id, multiple: false, shares: [], isPseudonym: true }
    const matching = shares.filter(({ queryId }) => queryId === id)
    const signing = matching.filter(({ canSign }) => canSign.length > 0)
    return { queryId: id, multiple, shares: rankShares(signing.length > 0 ? signing : matching) }
  })
  return setsOf(query).map(({ options, required = true }) => ({
    required,
    options: options
      .map((ids) => parts.filter(({ queryId }) => ids.includes(queryId)))
      .filter((option) => option.every((part) => (part.isPseudonym ? !lacksPseudonym : part.shares.length > 0))),
  }))
}

const isOpen = ({ options }: Need): boolean => options.length > 0

const canAnswer = (needs: Need[]): boolean =>
  needs.some(isOpen) && needs.every((need) => isOpen(need) || !need.required)

/** Whether no card that the person could add would do without the pseudonym. */
function insistsOnPseudonym(query: DcqlQuery): boolean {
  const ceremonyId = query.credentials.find(isCeremony)?.id ?? ''
  const needsIt = ({ options }: CredentialSetQuery) => options.every((ids) => ids.includes(ceremonyId))
  const sets = setsOf(query)
  return sets.every(needsIt) || sets.some((set) => set.required !== false && needsIt(set))
}

/** A need that alone can sign a transaction becomes required, and keeps only the options that sign. */
function withSigner(needs: Need[] | undefined, transaction: number): Need[] | undefined {
  const signs = (option: Part[]) => option.some(({ shares }) => shares[0]?.canSign.includes(transaction))
  const able = needs?.filter(({ options }) => options.some(signs)) ?? []
  if (able.length !== 1) return able.length > 0 ? needs : undefined
  return needs?.map((need) => (able.includes(need) ? { required: true, options: need.options.filter(signs) } : need))
}

/** The ways in which these cards can answer a query, or why there is none. */
export function findNeeds(query: DcqlQuery, situation: Situation): Need[] | Unanswerable {
  const { held, transactions, unregisteredIds, now, lacksPseudonym } = situation
  const shares = query.credentials.flatMap((credential) => matchingShares(credential, held, transactions, now))
  // A copy is never shown twice, even when that means turning the request down.
  const needs = needsOf(
    query,
    shares.filter(({ supply }) => supply !== 'none'),
    lacksPseudonym,
  )
  const unanswerable = (code: Unanswerable['code']) => ({ code, demands: demandsOf(query, needs, held) })
  if (lacksPseudonym && insistsOnPseudonym(query)) return unanswerable('no_pseudonym')
  if (!canAnswer(needs))
    return unanswerable(canAnswer(needsOf(query, shares, lacksPseudonym)) ? 'no_copies_left' : 'no_matching_card')

  const signing = [...transactions.keys()].reduce(withSigner, needs.filter(isOpen))
  if (!signing) return unanswerable('card_cannot_confirm')
  return signing.map((need) => ({ ...need, options: rankOptions(need.options, unregisteredIds) }))
}

/** The required sets; where there is none, the optional ones as one, since any of them would do. */
function demandsOf(query: DcqlQuery, needs: Need[], held: Card[]): Demand[] {
  const inWords = (ids: string[]) =>
    claimsRequested(
      query.credentials.filter(({ id }) => ids.includes(id)),
      held,
    )
  const sets = setsOf(query).map(({ options, required = true }, index) => ({
    required,
    options: options.map(inWords),
    isMet: (needs[index]?.options.length ?? 0) > 0,
  }))
  const required = sets.filter((set) => set.required)
  if (required.length > 0) return required
  return [{ options: sets.flatMap(({ options }) => options), isMet: needs.some(isOpen) }]
}
