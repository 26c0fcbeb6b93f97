import { type PublicJwk, thumbprint } from '@/lib/formats/jose/jwk'
import { type Digests, keyedDigest, keyedDigests, versionOf } from '@/lib/platform/keys/keyed-digest'
import { PIN_DIGEST_KEY } from './keys'

const guessOf = (accountId: string, pinKey: PublicJwk): string => `${accountId}:${thumbprint(pinKey)}`

/** Keyed, so that a phone's PIN salt and a copy of the database together still cannot test a guess. */
export const pinDigest = (accountId: string, pinKey: PublicJwk): Promise<string> =>
  keyedDigest(PIN_DIGEST_KEY, guessOf(accountId, pinKey))

/** Under the version of `stored`, and under each that another call may move the account to meanwhile. */
export const pinDigests = (accountId: string, pinKey: PublicJwk, stored: string): Promise<Digests> =>
  keyedDigests(PIN_DIGEST_KEY, guessOf(accountId, pinKey), versionOf(stored))
