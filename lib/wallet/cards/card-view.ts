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
  attributes: Attribute[]
  formats: { format: CredentialFormat; type: string; copiesLeft: number }[]
  /** ISO 8601. */
  addedAt: string
  /** When the seed credential ends, or without one the last copy. ISO 8601. */
  validUntil: string | undefined
  /** Whether new copies can be fetched without identifying again. */
  canRefill: boolean
  runningLow: boolean
}
