import { z } from 'zod'
import { CheckError } from '@/lib/formats/check-error'
import { verifyCertifiedJwt } from '@/lib/formats/jose/verify-certified-jwt'
import { issuerName } from '@/lib/formats/x509/issuer-name'
import { SIGNED_METADATA } from '@/lib/protocol/openid4vci/issuer-metadata'
import { fetchTrustAnchors } from '../trust-anchors'
import type { Environment } from '../wallet'
import { issuerUntrusted } from './issuer-untrusted'

/** OpenID4VCI 1.0, section 12.2.3. A certificate that names no address at all does not vouch for this one. */
export async function verifySignedMetadata(
  env: Environment,
  issuer: string,
  jwt: string,
): Promise<{ claims: object; namesIssuer: boolean }> {
  try {
    const { payload, certificate } = await verifyCertifiedJwt(jwt, {
      what: "issuer's metadata",
      typ: SIGNED_METADATA,
      schema: z.looseObject({ sub: z.literal(issuer) }),
      anchors: await fetchTrustAnchors(env, 'issuers'),
      now: env.now(),
    })
    return { claims: payload, namesIssuer: issuerName(certificate, issuer) === issuer }
  } catch (error) {
    throw error instanceof CheckError ? issuerUntrusted(error.message, error) : error
  }
}
