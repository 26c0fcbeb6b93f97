import type { ClaimPath, CredentialFormat, Json } from '@/lib/formats/credential'
import type { CardState } from './card'

/** Text by language tag; the empty tag holds text that names no language. */
export type Localised = Record<string, string>

export type Attribute = {
  path: ClaimPath
  /** The issuer's name for it; empty when the issuer gives none. */
  label: Localised
  /** Dates are `YYYY-MM-DD`, and may hold `00` for an unknown month or day. */
  value: Json
}

export type CardLook = {
  name: Localised
  description: Localised
  issuerName: Localised
  backgroundColor?: string
  textColor?: string
}

/** One card on the home screen: the same attributes, in one or more formats, each with single-use copies. */
export type CardView = CardLook & {
  id: string
  isPid: boolean
  state: CardState
  /** The state has changed since the person last saw it. */
  isNews: boolean
  /** Whether the person can ask the issuer to suspend, resume or revoke it, or for a newer one. */
  canAskIssuer: boolean
  /** ISO 8601; the start of a card that is issued but not valid yet. */
  validFrom: string | undefined
  attributes: Attribute[]
  formats: { format: CredentialFormat; type: string; copiesLeft: number }[]
  /** ISO 8601. */
  addedAt: string
  /** When the seed credential ends, or without one the last copy. ISO 8601. */
  validUntil: string | undefined
  /** Whether new copies can be fetched without identifying again. */
  canRefill: boolean
  runningLow: boolean
  /** It has one copy for every use, by which those who see it can recognise the person. */
  isLinkable: boolean
}
