import { CheckError } from '../check-error'
import type { ParsedCertificate } from './certificate'
import { chainFault } from './chain-fault'

function hostOf(iss: string): string | undefined {
  try {
    const { protocol, hostname } = new URL(iss)
    return protocol === 'https:' || protocol === 'http:' ? hostname : undefined
  } catch {
    return undefined
  }
}

/** Who signed. Any trusted issuer can write any `iss`, so it counts only where the certificate bears it out. */
export function issuerName(certificate: ParsedCertificate, iss?: string): string {
  const { uris, dnsNames, subject } = certificate
  if (iss === undefined || uris.length + dnsNames.length === 0) return uris[0] ?? subject
  const host = hostOf(iss)
  if (uris.includes(iss) || dnsNames.some((name) => name.toLowerCase() === host)) return iss
  throw new CheckError('untrusted_chain', "The credential's issuer is not among the names in its certificate.", {
    chainFault: chainFault('other_name', [certificate]),
  })
}
