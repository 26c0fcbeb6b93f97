import { z } from 'zod'
import type { Bytes } from '@/lib/formats/bytes'
import { type PublicJwk, thumbprint } from '@/lib/formats/jose/jwk'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { verifyCertifiedJwt } from '@/lib/formats/jose/verify-certified-jwt'
import type { CertifiedSigner } from '@/lib/formats/signer'
import { DAY, startOfDay, toSeconds } from '@/lib/formats/time'

// A Wallet Provider's word that a pseudonym's key and some credentials' keys belong to one signer account.

const TYPE = 'key-association+jwt'

const schema = z.object({ exp: z.number(), pseudonym_key: z.string(), credential_keys: z.array(z.string()) })

export type AssociatedKeys = { pseudonymKey: PublicJwk; credentialKeys: PublicJwk[] }

/** It names keys that the Relying Party sees anyway, and the day. */
export function signKeyAssociation(
  { pseudonymKey, credentialKeys }: AssociatedKeys,
  signer: CertifiedSigner,
  now: Date,
): Promise<string> {
  const iat = toSeconds(startOfDay(now))
  const keys = { pseudonym_key: thumbprint(pseudonymKey), credential_keys: credentialKeys.map(thumbprint).sort() }
  return signCertifiedJwt(TYPE, { iat, exp: iat + 2 * DAY, ...keys }, signer)
}

/** Whether it covers all of these keys. Throws unless a Wallet Provider under `anchors` signed it. */
export async function areAssociated(
  jwt: string,
  { pseudonymKey, credentialKeys }: AssociatedKeys,
  trust: { anchors: Bytes[]; now: Date },
): Promise<boolean> {
  const { payload } = await verifyCertifiedJwt(jwt, { what: 'key association', typ: TYPE, schema, ...trust })
  return (
    payload.pseudonym_key === thumbprint(pseudonymKey) &&
    credentialKeys.every((key) => payload.credential_keys.includes(thumbprint(key)))
  )
}
