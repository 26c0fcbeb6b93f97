import { isLoopback } from '@/lib/protocol/urls'
import type { Config } from './config'

type OriginName = keyof Config['origins']

export const settingOf = (name: OriginName): string =>
  name === 'app' ? 'TESSERA_URL' : `TESSERA_${name.toUpperCase()}_URL`

const hostOf = (url: string): string => new URL(url).hostname

const namesOf = (origins: Config['origins']): OriginName[] => Object.keys(origins) as OriginName[]

/** Why production will not run with these settings. Each problem continues the words "In production,". */
export function unsafeForProduction(config: Config): string[] {
  const { origins, secret, roles, identitySource, smtpUrl } = config
  const problems = namesOf(origins)
    .filter((name) => !origins[name].startsWith('https:') && (name === 'app' || origins[name] !== origins.app))
    .map((name) => `${settingOf(name)} must be https`)
  if (!secret) problems.push('TESSERA_SECRET must be set')
  if (roles.includes('provider') && !smtpUrl) problems.push('TESSERA_SMTP_URL must be set')
  if (roles.includes('issuer') && identitySource === 'specimen') {
    problems.push('TESSERA_IDENTITY_SOURCE must not be specimen, or TESSERA_ROLES must leave out issuer')
  }
  return [...problems, ...sharedWalletHost(config), ...liftedRateLimits(config)]
}

/**
 * Any page on the wallet's origin can read its storage. Another port is not enough: cookies and passkeys ignore ports.
 * An installation that neither serves a wallet nor names one has none to protect.
 */
function sharedWalletHost({ origins, roles }: Config): string[] {
  if (!roles.includes('wallet') && origins.wallet === origins.app) return []
  const sharer = namesOf(origins).find((name) => name !== 'wallet' && hostOf(origins[name]) === hostOf(origins.wallet))
  return sharer ? [`TESSERA_WALLET_URL must have a host name of its own, not that of ${settingOf(sharer)}`] : []
}

/** Production mode can be benchmarked under names that lead nowhere from another machine. */
function liftedRateLimits({ origins, rateLimits }: Config): string[] {
  if (rateLimits || Object.values(origins).every((url) => isLoopback(new URL(url)))) return []
  return ['TESSERA_RATE_LIMITS must be on, unless every public URL is on loopback']
}
