import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { toSeconds } from '@/lib/formats/time'
import type { KeyPlan } from '@/lib/platform/keys/key-plan'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import type { RegisteredCredentials } from '@/lib/protocol/registration/registered-claims'
import { REGISTRATION_CERTIFICATE, type Registration } from '@/lib/protocol/registration/registration-certificate'

const REGISTRAR_KEY = 'registry/registrar'

export const registryKeys = (): KeyPlan[] => [
  { purpose: REGISTRAR_KEY, kind: 'signing', certificate: { list: 'registrars', name: 'Tessera Registrar' } },
]

export type RegisteredUse = {
  relyingPartyId: string
  name: string
  purpose?: string
  privacyPolicy?: string
  credentials?: RegisteredCredentials
}

/** Says to wallets why a Relying Party asks, and for what at most. It is good while the registrar's certificate is. */
export async function signRegistration(
  use: RegisteredUse,
  now: Date,
): Promise<{ certificate: string; expiresAt: Date }> {
  const signer = await certifiedKey(REGISTRAR_KEY, now)
  const registration: Registration = {
    sub: use.relyingPartyId,
    name: use.name,
    purpose: use.purpose ? [{ lang: 'en', value: use.purpose }] : [],
    privacy_policy: use.privacyPolicy,
    credentials: use.credentials,
  }
  const claims = { ...registration, iat: toSeconds(now), exp: toSeconds(signer.certifiedUntil) }
  return {
    certificate: await signCertifiedJwt(REGISTRATION_CERTIFICATE, claims, signer),
    expiresAt: signer.certifiedUntil,
  }
}
