import { z } from 'zod'
import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { prepareJwt } from '@/lib/formats/jose/sign-jwt'
import { verifySelfSignedJwt } from '@/lib/formats/jose/verify-jwt'
import { parseAs } from '@/lib/formats/parse'
import type { Unsigned } from '@/lib/formats/signer'
import { checkFreshness, toSeconds } from '@/lib/formats/time'
import { numericDate } from '../schemas'
import { parseUrl } from '../urls'

const TYP = 'dpop+jwt'

const dpopSchema = z.object({
  jti: z.string().min(1),
  htm: z.string(),
  htu: z.string(),
  iat: numericDate,
  nonce: z.string().optional(),
  ath: z.string().optional(),
})

export type DpopTarget = { method: string; url: string; accessToken?: string; now: Date }

export type DpopProof = z.infer<typeof dpopSchema> & {
  key: PublicJwk
  /** A key attestation for `key`: an extension of the German blueprint. */
  attestation: string | undefined
}

function withoutQuery(text: string): string | undefined {
  const url = parseUrl(text)
  return url && url.origin + url.pathname
}

export function prepareDpopProof(
  target: DpopTarget & { key: PublicJwk; nonce?: string; attestation?: string },
): Unsigned {
  return prepareJwt(
    { typ: TYP, jwk: target.key, attestation: target.attestation },
    {
      jti: randomToken(16),
      htm: target.method,
      htu: withoutQuery(target.url),
      iat: toSeconds(target.now),
      nonce: target.nonce,
      ath: target.accessToken && sha256Base64Url(target.accessToken),
    },
  )
}

/** RFC 9449, section 4.3, but for the nonce and the single use, which need the server's state. */
export async function verifyDpopProof(jwt: string, { method, url, accessToken, now }: DpopTarget): Promise<DpopProof> {
  const what = 'DPoP proof'
  const { header, payload, key } = await verifySelfSignedJwt(jwt, { what, typ: TYP, schema: dpopSchema, now })
  if (payload.htm !== method) throw new CheckError('wrong_audience', `The ${what} must have the htm ${method}.`)
  if (withoutQuery(payload.htu) !== url) throw new CheckError('wrong_audience', `The ${what} must have the htu ${url}.`)
  if (accessToken !== undefined && payload.ath !== sha256Base64Url(accessToken)) {
    throw new CheckError('invalid_key_binding', `The ${what}'s ath is not the hash of the access token.`)
  }
  checkFreshness(what, payload.iat, now)
  return { ...payload, key, attestation: parseAs(`${what}'s attestation`, z.string().optional(), header.attestation) }
}
