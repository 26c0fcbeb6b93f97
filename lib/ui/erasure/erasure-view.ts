import { ERASURE_ERRORS } from '@/lib/protocol/erasure/callback'

export const PROBLEMS = [...ERASURE_ERRORS, 'bad_callback', 'unknown_pseudonym'] as const
export type Problem = (typeof PROBLEMS)[number]

/** How a person can show who they are: by their ID, or by a pseudonym for one of these domains. */
export type Ways = { byId: boolean; domains: string[] }

export type Stage =
  | { name: 'choose' | 'not_found' | 'ambiguous'; ways: Ways }
  /** Without attributes, they showed a pseudonym. */
  | { name: 'confirm'; attributes: Record<string, unknown> | undefined }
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
