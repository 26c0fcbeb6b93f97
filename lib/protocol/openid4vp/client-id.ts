import { sha256Base64Url } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { type ChainProblem, chainFault } from '@/lib/formats/x509/chain-fault'
import type { CertifiedPath } from '@/lib/formats/x509/validate-chain'
import { parseUrl } from '../urls'

const SAN_DNS = 'x509_san_dns:'

export const clientIdOf = (certificate: Uint8Array): string => `x509_hash:${sha256Base64Url(certificate)}`

/** The domain that an `x509_san_dns` client id names. */
export const domainIn = (clientId: string): string | undefined =>
  clientId.startsWith(SAN_DNS) ? clientId.slice(SAN_DNS.length).toLowerCase() : undefined

/** OpenID4VP 1.0, section 5.9.3. A domain gets its answers at that very host, and a wildcard stands for none. */
export function checkClientId(clientId: string, responseUri: unknown, path: CertifiedPath): void {
  const [certificate] = path
  const refusal = (problem: ChainProblem, message: string) =>
    new CheckError('untrusted_chain', message, { chainFault: chainFault(problem, path) })

  const domain = domainIn(clientId)
  if (domain === undefined) {
    if (clientId === clientIdOf(certificate.der)) return
    throw refusal('other_name', "The client_id is not the x509_hash or an x509_san_dns of the request's certificate.")
  }
  if (!certificate.dnsNames.some((name) => name.toLowerCase() === domain)) {
    throw refusal('other_name', "The client_id is not a DNS name in the request's certificate.")
  }
  if (typeof responseUri !== 'string' || parseUrl(responseUri)?.hostname !== domain) {
    throw refusal('other_address', 'The response_uri is not at the host that the client_id names.')
  }
}
