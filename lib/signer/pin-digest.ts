import { type PublicJwk, thumbprint } from '@/lib/formats/jose/jwk'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { PIN_DIGEST_KEY } from './keys'

/** Keyed, so that a phone's PIN salt and a copy of the database together still cannot test a guess. */
export const pinDigest = (accountId: string, pinKey: PublicJwk, like?: string): Promise<string> =>
  keyedDigest(PIN_DIGEST_KEY, `${accountId}:${thumbprint(pinKey)}`, like)
