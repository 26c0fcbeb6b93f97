import { z } from 'zod'
import { CheckError } from '@/lib/formats/check-error'
import { verifyCertifiedJwt } from '@/lib/formats/jose/verify-certified-jwt'
import { issuerName } from '@/lib/formats/x509/issuer-name'
import { SIGNED_METADATA } from '@/lib/protocol/openid4vci/issuer-metadata'
import { wellKnownUrl } from '@/lib/protocol/urls'
import { send } from '../http'
import { fetchTrustAnchors } from '../trust-anchors'
import type { Environment } from '../wallet'
import { WalletError } from '../wallet-error'

/**
 * Anyone can copy an issuer's name and colours into an offer. So an issuer counts as known only if it is in the
 * catalogue, or signs its metadata with a trusted certificate for its address. A signature that fails is refused.
 */
export async function isKnownIssuer(env: Environment, issuer: string): Promise<boolean> {
  if (env.settings.issuers.includes(issuer)) return true
  const answer = await send(env, 'issuer', wellKnownUrl(issuer, 'openid-credential-issuer'), {
    headers: { accept: 'application/jwt' },
  })
  if (!answer.ok || !answer.headers.get('content-type')?.startsWith('application/jwt')) return false

  try {
    const { certificate } = await verifyCertifiedJwt(answer.text.trim(), {
      what: "issuer's metadata",
      typ: SIGNED_METADATA,
      schema: z.object({ sub: z.literal(issuer) }),
      anchors: await fetchTrustAnchors(env, 'issuers'),
      now: env.now(),
    })
    return issuerName(certificate, issuer) === issuer
  } catch (error) {
    throw error instanceof CheckError ? new WalletError('issuer_untrusted', error.message, { party: 'issuer' }) : error
  }
}
