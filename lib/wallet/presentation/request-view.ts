import type { ClaimPath, CredentialFormat } from '@/lib/formats/credential'
import type { CardState } from '../cards/card'
import type { Attribute, CardLook, Localised } from '../cards/card-view'

export type VerifierView = {
  /** From its validated access certificate. */
  name: string
  domain?: string
  /** From its registration certificate; empty without a valid one. */
  purpose: Localised
  privacyPolicy?: string
  registration: 'valid' | 'missing' | 'invalid'
  /** Claims that it asks for without having registered them. */
  unregisteredClaims: ClaimPath[]
}

/** One credential that would be shown, with exactly the values that would leave the wallet. */
export type Share = {
  queryId: string
  cardId: string
  card: CardLook
  /** Anything but `valid` needs a warning: the verifier will refuse it, unless it has chosen not to. */
  state: CardState
  format: CredentialFormat
  type: string
  attributes: Attribute[]
}

/** What the consent screen shows. */
export type RequestView = {
  verifier: VerifierView
  shares: Share[]
}
