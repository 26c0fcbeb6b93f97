import type { CheckCode } from '@/lib/formats/check-error'
import type { Claims } from '@/lib/formats/credential'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import type { StatusReference } from '@/lib/formats/status-list/reference'

// What `tessera inspect --json` prints, and docs/inspect.md describes. A new member keeps the version.

export const REPORT_VERSION = 1

export const CHECK_IDS = [
  'structure',
  'issuer_signature',
  'issuer_trust',
  'issuer_name',
  'digests',
  'validity',
  'key_binding',
  'device_signature',
  'transcript',
  'nonce',
  'audience',
  'freshness',
  'status',
] as const

export type CheckId = (typeof CHECK_IDS)[number]

/** What the person could add, so that a check can be made. */
export type Need = 'trust' | 'transcript' | 'nonce' | 'audience' | 'status'

export type Check = {
  id: CheckId
  result: 'passed' | 'failed' | 'not_checked'
  /** Whether the credential can be valid only if this check passes. */
  required: boolean
  reason: string
  code?: CheckCode
  needs?: Need
}

/** `incomplete`: nothing failed, but a required check could not be made. */
export type Verdict = 'valid' | 'invalid' | 'incomplete'

export type CertificateSummary = {
  subject: string
  issuer: string
  valid_from: string
  valid_until: string
  /** The SHA-256 in hex, as `tessera trust list` prints it. */
  fingerprint: string
}

/** What a credential says of itself, whether or not that holds. */
export type Contents = {
  format: 'dc+sd-jwt' | 'sd-jwt' | 'mso_mdoc' | 'unknown'
  kind?: 'credential' | 'presentation'
  type?: string
  issuer?: string
  valid_from?: string
  valid_until?: string
  holder_key?: PublicJwk
  status_list?: StatusReference
  certificates: CertificateSummary[]
  claims: Claims
  /** The token's own parts, for reading rather than for programs. */
  decoded: Claims
}

export type CredentialReport = Contents & { found_at?: string; verdict: Verdict; checks: Check[] }

export type TrustSource = 'given' | 'installation' | 'none'

export type Report = {
  version: typeof REPORT_VERSION
  valid: boolean
  verdict: Verdict
  failed: CheckId[]
  /** The required checks that could not be made. */
  missing: CheckId[]
  checked_at: string
  trust: { source: TrustSource; certificates: number; keys: number }
  credentials: CredentialReport[]
}

export const isFailed = ({ result }: Check): boolean => result === 'failed'

export const isMissing = ({ result, required }: Check): boolean => required && result === 'not_checked'

export function verdictOf(checks: Check[]): Verdict {
  if (checks.some(isFailed)) return 'invalid'
  return checks.some(isMissing) ? 'incomplete' : 'valid'
}
