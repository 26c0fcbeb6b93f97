import type { Bytes } from '@/lib/formats/bytes'
import { thumbprint } from '@/lib/formats/jose/jwk'
import type { Signer } from '@/lib/formats/signer'
import { addSeconds, DAY, startOfDay } from '@/lib/formats/time'
import { createSelfSignedCertificate } from '@/lib/formats/x509/issue-certificate'
import { config } from '@/lib/platform/config'
import { transaction } from '@/lib/platform/database/client'
import { ensureKey, forgetKey, requireKey } from '@/lib/platform/keys/key-ring'
import { certifiedKey, signingKey } from '@/lib/platform/keys/signing-key'
import { addTrustAnchors } from '@/lib/platform/trust/trust-anchors'
import type { TrustList } from '@/lib/protocol/trust-lists'

const ROOT_LIFETIME = 15 * 365 * DAY

const NAMES: Record<TrustList, string> = {
  issuers: 'Issuer',
  'wallet-providers': 'Wallet Provider',
  'relying-parties': 'Relying Party',
  registrars: 'Registrar',
  pseudonyms: 'Pseudonym',
}

export type Authority = { certificate: Bytes; signer: Signer }

/** Certificates start the day before they are made: credentials date from midnight, and clocks differ. */
export const backdated = (now: Date): Date => addSeconds(startOfDay(now), -DAY)

/** This installation's CA for a list. It is made on first use and put on the list then, and only then. */
export const authorityFor = (list: TrustList, now: Date): Promise<Authority> =>
  selfCertified(`registry/${list}-ca`, `${NAMES[list]} CA`, list, now)

/** Signs the trusted lists. It is on none of them: their readers pin it. */
export const listSigner = (now: Date): Promise<Authority> =>
  selfCertified('registry/trusted-lists', 'Trusted List Signer', undefined, now)

async function selfCertified(
  purpose: string,
  title: string,
  list: TrustList | undefined,
  now: Date,
): Promise<Authority> {
  await ensureKey(purpose, 'signing')
  if (!(await requireKey(purpose)).certificate) await certifyItself(purpose, title, list, now)
  const signer = await certifiedKey(purpose, now)
  return { certificate: signer.anchor, signer }
}

async function certifyItself(purpose: string, title: string, list: TrustList | undefined, now: Date): Promise<void> {
  const signer = await signingKey(purpose)
  const notAfter = addSeconds(startOfDay(now), ROOT_LIFETIME)
  const root = await createSelfSignedCertificate({
    // Two installations that trust each other need names that differ.
    name: `Tessera ${title} ${thumbprint(signer.publicJwk).slice(0, 8)}`,
    // Readers compare a driving licence's `issuing_country` with its authority's country as well as its signer's.
    country: list === 'issuers' ? config().issuerCountry : undefined,
    signer,
    notBefore: backdated(now),
    notAfter,
    ca: list && {},
  })
  await transaction('platform', async (tx) => {
    const { count } = await tx.platformKey.updateMany({
      where: { purpose, version: signer.version, certificate: null },
      data: { certificate: root, anchor: root, certifiedUntil: notAfter },
    })
    if (count === 1 && list) await addTrustAnchors(list, [root], tx)
  })
  forgetKey(purpose)
}
