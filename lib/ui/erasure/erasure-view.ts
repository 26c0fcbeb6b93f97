import { ERASURE_ERRORS } from '@/lib/protocol/erasure/callback'

export const PROBLEMS = [...ERASURE_ERRORS, 'bad_callback', 'unknown_pseudonym'] as const
export type Problem = (typeof PROBLEMS)[number]

/** The catalogue's entries, and all other types as one. */
export const CARD_KINDS = ['pid', 'library_card', 'driving_licence', 'other'] as const
export type CardKind = (typeof CARD_KINDS)[number]

/** How a person can show who they are: by one of these cards, or by a pseudonym for one of these domains. */
export type Ways = { cards: CardKind[]; domains: string[] }

export type Stage =
  | { name: 'choose' | 'not_found' | 'ambiguous'; ways: Ways }
  | { name: 'confirm'; shown: CardKind | 'pseudonym'; attributes: Record<string, unknown> }
  | { name: 'open' | 'erased' | 'no_way' | 'unavailable' }

export type ErasureView = {
  /** The path below which the forms are sent. */
  address: string
  token: string
  name: string
  site: string
  contacts: string[]
  wayBack: 'wallet' | { host: string }
  stage: Stage
}
