import { CheckError } from '../check-error'
import type { ParsedCertificate } from './certificate'

function hostOf(iss: string): string | undefined {
  try {
    const { protocol, hostname } = new URL(iss)
    return protocol === 'https:' || protocol === 'http:' ? hostname : undefined
  } catch {
    return undefined
  }
}

/** Who signed. Any trusted issuer can write any `iss`, so it counts only where the certificate bears it out. */
export function issuerName({ uris, dnsNames, subject }: ParsedCertificate, iss?: string): string {
  if (iss === undefined || uris.length + dnsNames.length === 0) return uris[0] ?? subject
  const host = hostOf(iss)
  if (uris.includes(iss) || dnsNames.some((name) => name.toLowerCase() === host)) return iss
  throw new CheckError('untrusted_chain', "The credential's issuer is not among the names in its certificate.")
}
