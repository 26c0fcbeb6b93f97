import { z } from 'zod'
import { CheckError } from '../check-error'
import type { ReadCredential } from '../credential'
import { verifyCertifiedJwt } from '../jose/verify-certified-jwt'
import { checkCredentialValidity, checkStatusIsUsable, type Trust, type TrustedCredential } from '../trusted-credential'
import { issuerName } from '../x509/issuer-name'
import { type DecodedSdJwt, decodeSdJwt, splitSdJwt } from './decode-sd-jwt'
import { claimsInPlace } from './members'
import { toReadCredential } from './read-sd-jwt'
import { attributesOf, LEGACY_SD_JWT_VC_TYPE, SD_JWT_VC_TYPE } from './registered-claims'
import { verifyKeyBinding } from './verify-key-binding'

export const issuerJwt = {
  what: 'credential',
  typ: [SD_JWT_VC_TYPE, LEGACY_SD_JWT_VC_TYPE],
  schema: z.unknown(),
  checksOwnValidity: true as const,
}

async function verifyIssuerSigned(token: string, trust: Trust): Promise<TrustedCredential & { decoded: DecodedSdJwt }> {
  const { certificate, path } = await verifyCertifiedJwt(splitSdJwt(token).jwt, { ...issuerJwt, ...trust })
  const decoded = decodeSdJwt(token)
  const credential = toReadCredential(decoded)
  checkCredentialValidity(credential, trust)
  return { credential, path, issuer: issuerName(certificate, credential.issuer), decoded }
}

export function checkCredentialAudience({ payload: { aud } }: DecodedSdJwt, audience: string): void {
  if (aud !== undefined && !(Array.isArray(aud) ? aud : [aud]).includes(audience)) {
    throw new CheckError('wrong_audience', 'The credential was issued for another verifier.')
  }
}

/** What a wallet checks on receipt. */
export async function verifyIssuedSdJwt(token: string, trust: Trust): Promise<ReadCredential> {
  if (splitSdJwt(token).keyBindingJwt) {
    throw new CheckError('malformed', 'A newly issued credential must not come with a key binding proof.')
  }
  const { credential } = await verifyIssuerSigned(token, trust)
  checkStatusIsUsable(credential)
  return credential
}

/** What a verifier checks, but for the status. A proof that was sent must hold even where none is required. */
export async function verifyPresentedSdJwt(
  token: string,
  expected: Trust & { audience: string; nonce: string; requireKeyBinding: boolean },
): Promise<TrustedCredential> {
  const { anchors, now, tolerate, audience, nonce } = expected
  const { decoded, ...trusted } = await verifyIssuerSigned(token, { anchors, now, tolerate })
  checkCredentialAudience(decoded, audience)
  const transactions =
    expected.requireKeyBinding || decoded.keyBindingJwt
      ? await verifyKeyBinding(decoded, { key: trusted.credential.holderKey, audience, nonce, now })
      : undefined
  return {
    ...trusted,
    transactions,
    claimsInPlace: attributesOf(claimsInPlace(decoded.signedPayload, decoded.disclosures)),
  }
}
