import type { Bytes } from '@/lib/formats/bytes'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import type { StatusReader } from '../status/status-reader'
import type { TrustSource } from './report'

export type Anchors = { certificates: Bytes[]; keys: PublicJwk[] }

/** All that a credential is judged against. None of it is ever taken from the input itself. */
export type Expectations = {
  trust: Anchors & { source: TrustSource }
  now: Date
  transcript?: Bytes
  nonce?: string
  audience?: string
  /** Without it, nothing is fetched. */
  statusOf?: StatusReader
}

/** Whoever names a session expects the holder to have signed for it. */
export const namesSession = ({ transcript, nonce, audience }: Expectations): boolean =>
  [transcript, nonce, audience].some((part) => part !== undefined)
