import type { CredentialFormat } from '@/lib/formats/credential'
import type { CardState } from '../cards/card'
import type { Attribute, CardLook } from '../cards/card-view'
import type { VerifierView } from './verifier-view'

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
