import { fieldError } from '@/lib/accounts/actions/action'
import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { isSameKey } from '@/lib/formats/jose/jwk'
import { type ParsedCertificate, parseCertificate } from '@/lib/formats/x509/certificate'
import { isIssuedBy } from '@/lib/formats/x509/is-issued-by'
import { isSameName } from '@/lib/formats/x509/name'
import { readCertificates } from '@/lib/formats/x509/pem'
import { privateKeyError } from '@/lib/formats/x509/split-certificates'
import { validatePath } from '@/lib/formats/x509/validate-chain'
import type { HttpError } from '@/lib/platform/http/http-error'

const MAX_CERTIFICATES = 12

export const importRefused = (code: string, description: string): HttpError => fieldError('content', code, description)

function parseAll(input: Uint8Array): ParsedCertificate[] {
  try {
    const found = readCertificates(input).map((der) => parseCertificate(der))
    return [...new Map(found.map((certificate) => [certificate.fingerprint, certificate])).values()]
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    throw importRefused(
      error.message === privateKeyError().message ? 'private_key' : 'not_a_certificate',
      error.message,
    )
  }
}

/** Registrars hand out chains in any order, and bundles with authorities that have no part in them. */
async function chainFrom(chain: ParsedCertificate[], others: ParsedCertificate[]): Promise<ParsedCertificate[]> {
  const last = chain.at(-1) as ParsedCertificate
  for (const candidate of others.filter((other) => !chain.includes(other))) {
    if (await isIssuedBy(last, candidate)) return chainFrom([...chain, candidate], others)
  }
  return chain
}

/**
 * The chain to send, in order and without its root, from what a registrar gave for the key that `own` certifies.
 * Whether a wallet trusts that registrar is the wallet's business.
 */
export async function checkAccessChain(
  input: Uint8Array,
  own: ParsedCertificate,
  anchors: Bytes[],
  now: Date,
): Promise<Bytes[]> {
  const given = parseAll(input)
  if (given.length > MAX_CERTIFICATES)
    throw importRefused('invalid_chain', `Give at most ${MAX_CERTIFICATES} certificates.`)
  const leaf = given.find(({ publicJwk }) => publicJwk && own.publicJwk && isSameKey(publicJwk, own.publicJwk))
  if (!leaf)
    throw importRefused('wrong_key', "No certificate is for this Relying Party's key. Use a new signing request.")
  if (isSameName(leaf.issuer, own.issuer))
    throw importRefused('own_certificate', 'This registry issued that certificate.')

  const chain = await chainFrom([leaf], given)
  const top = chain.at(-1) as ParsedCertificate
  const outside = chain.find(({ notBefore, notAfter }) => notAfter <= now || notBefore > now)
  if (outside) {
    const period = `${outside.notBefore.toISOString()} to ${outside.notAfter.toISOString()}`
    throw importRefused('not_in_force', `"${outside.commonName}" is valid from ${period}.`)
  }

  const ders = chain.map(({ der }) => der)
  try {
    // The leaf alone can be checked only against an anchor that is known here.
    await validatePath(ders, chain.length > 1 ? [top.der] : anchors, now)
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    throw chain.length > 1
      ? importRefused('invalid_chain', error.message)
      : importRefused('issuer_missing', `${error.message} Add the certificate of the authority that issued it.`)
  }
  return (await isIssuedBy(top, top)) ? ders.slice(0, -1) : ders
}
