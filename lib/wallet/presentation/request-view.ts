import type { ClaimPath, CredentialFormat } from '@/lib/formats/credential'
import type { KnownTransaction } from '@/lib/protocol/openid4vp/transaction-data'
import type { CardState } from '../cards/card'
import type { Attribute, CardLook } from '../cards/card-view'
import type { ClaimList } from '../log/log'
import type { OpenCeremony } from '../pseudonyms/open-ceremony'
import type { VerifierView } from './verifier-view'

/** One credential that could be shown, with exactly the values that would leave the wallet. */
export type Share = {
  queryId: string
  cardId: string
  card: CardLook
  /** ISO 8601. */
  addedAt: string
  /** Anything but `valid` needs a warning: the verifier will refuse it, unless it has chosen not to. */
  state: CardState
  configurationId: string
  format: CredentialFormat
  type: string
  paths: ClaimPath[]
  attributes: Attribute[]
  /** Those of them that the verifier says it will keep. */
  retained: Attribute[]
  /** The transactions that it may sign, by their place in the request. */
  canSign: number[]
  /** The same copy is shown every time, so verifiers can recognise it. */
  isLinkable: boolean
  supply: 'ready' | 'after_refill' | 'none'
}

/** One credential query, with the cards that can answer it, best first. A pseudonym takes no card. */
export type Part = { queryId: string; multiple: boolean; shares: Share[]; isPseudonym?: boolean }

/** One thing that the verifier wants, with the ways to give it, best first. A way is all of its parts. */
export type Need = { required: boolean; options: Part[][] }

/** One thing that the verifier insists on, in words, whether or not this wallet has it. */
export type Demand = { options: ClaimList[]; isMet: boolean }

export type Transaction = { encoded: string; content: KnownTransaction }

/** What the consent screen shows. */
export type RequestView = {
  verifier: VerifierView
  /** What it asks for without having registered it. An entry without claims is a whole card. */
  unregistered: ClaimList
  transactions: Transaction[]
  needs: Need[]
  /** It is answered only if a chosen option has its part. */
  ceremony?: OpenCeremony
}
