import { invalidRequest } from '@/lib/platform/http/http-error'
import { walletAddress } from '@/lib/platform/identifiers'
import { isLoopback, parseUrl } from '@/lib/protocol/urls'

const BROWSER_SCHEMES = ['javascript:', 'data:', 'vbscript:', 'blob:', 'file:', 'about:', 'ftp:', 'ws:', 'wss:']

export const isWebWallet = (clientId: string): boolean => clientId === walletAddress()

/**
 * An attested app may name its own address (RFC 9126, section 2.4). The web wallet may not: any script can get its
 * attestation, and could then have someone else identify and collect their code.
 */
export function checkRedirectUri(uri: string, clientId: string): void {
  const callback = `${walletAddress()}/callback`
  if (isWebWallet(clientId) && uri !== callback)
    throw invalidRequest(`redirect_uri must be ${callback} for this client.`)

  const url = parseUrl(uri)
  if (
    !url ||
    uri.includes('#') ||
    BROWSER_SCHEMES.includes(url.protocol) ||
    (url.protocol === 'http:' && !isLoopback(url))
  ) {
    throw invalidRequest("redirect_uri must be https, loopback or an app's own scheme, and have no fragment.")
  }
}

/** For the person to check: a host, or an app's scheme. */
export function destinationOf(redirectUri: string): string {
  const { protocol, host } = new URL(redirectUri)
  return /^https?:$/.test(protocol) ? host : protocol.slice(0, -1)
}
