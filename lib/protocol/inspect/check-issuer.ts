import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { isSameKey, type PublicJwk } from '@/lib/formats/jose/jwk'
import { type ParsedCertificate, parseCertificate } from '@/lib/formats/x509/certificate'
import { type CertifiedPath, validatePath } from '@/lib/formats/x509/validate-chain'
import { check, failed, missing, orNothing, outcomeOf, passed } from './checks'
import type { Expectations } from './expectations'
import type { Check } from './report'

export type Signed = {
  chain: Bytes[]
  verify(key: PublicJwk): Promise<unknown>
  /** What else the format asks of a trusted certificate. */
  checkPath?(path: CertifiedPath): void
}

export type IssuerChecks = { checks: Check[]; certificate?: ParsedCertificate }

const GIVEN_KEY = passed('issuer_trust', "The signer's key is one of the trusted keys.")

/** The signature is checked even where its signer is not trusted, so that the two faults can be told apart. */
export async function checkIssuer(signed: Signed, expected: Expectations): Promise<IssuerChecks> {
  const [leaf] = signed.chain
  if (!leaf) return checkByAnchors(signed, expected)
  const certificate = await orNothing(() => parseCertificate(leaf))
  const key = certificate?.publicJwk
  const signature = key
    ? await check('issuer_signature', async () => {
        await signed.verify(key)
        return `It was made by the key of "${certificate.commonName}".`
      })
    : missing('issuer_signature', "The signer's certificate has no readable P-256, P-384 or P-521 key.")
  const isPinned = key && expected.trust.keys.some((trusted) => isSameKey(trusted, key))
  return { checks: [signature, isPinned ? GIVEN_KEY : await checkChain(signed, expected)], certificate }
}

async function checkChain({ chain, checkPath }: Signed, { trust, now }: Expectations): Promise<Check> {
  if (trust.certificates.length + trust.keys.length === 0) {
    return missing('issuer_trust', 'There is no trust anchor, so anyone may have signed this.', 'trust')
  }
  return check('issuer_trust', async () => {
    const path = await validatePath(chain, trust.certificates, now)
    checkPath?.(path)
    return path.length > 1
      ? `The chain leads to the trust anchor "${path.at(-1)?.commonName}".`
      : "The signer's own certificate is a trust anchor."
  })
}

/** A credential without certificates can be held only against each trusted key, and each trusted signer's certificate. */
async function checkByAnchors(signed: Signed, expected: Expectations): Promise<IssuerChecks> {
  const { keys, certificates } = expected.trust
  const parsed = await Promise.all(certificates.map((der) => orNothing(() => parseCertificate(der))))
  const candidates: { key: PublicJwk; certificate?: ParsedCertificate }[] = [
    ...keys.map((key) => ({ key })),
    ...parsed.flatMap((certificate) =>
      certificate?.publicJwk && !certificate.isCa ? [{ key: certificate.publicJwk, certificate }] : [],
    ),
  ]
  let refusal: CheckError | undefined
  for (const { key, certificate } of candidates) {
    const outcome = await outcomeOf(() => signed.verify(key))
    if (outcome instanceof CheckError) {
      // A key on another curve says less than a wrong signature.
      if (refusal?.code !== 'invalid_signature') refusal = outcome
      continue
    }
    const trust = certificate ? await checkChain({ ...signed, chain: [certificate.der] }, expected) : GIVEN_KEY
    return { checks: [passed('issuer_signature', 'It was made by a trusted key.'), trust], certificate }
  }
  const signature = refusal
    ? failed('issuer_signature', { code: refusal.code, message: `${refusal.message} No trusted key fits it.` })
    : missing(
        'issuer_signature',
        "The credential carries no certificate, so it takes the issuer's public key.",
        'trust',
      )
  return { checks: [signature, missing('issuer_trust', 'The signer is unknown.')] }
}
