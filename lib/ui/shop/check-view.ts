import type { CredentialFormat } from '@/lib/formats/credential'

/** What the shop's pages show of a check. */
export type CheckView = {
  check: 'identity' | 'age'
  device: 'same' | 'cross'
  format: CredentialFormat
  status: 'pending' | 'verified' | 'declined' | 'failed' | 'expired'
  walletUrl: string
  requestUrl: string
  person?: { givenName: string; familyName: string; birthDate: string }
  over18?: boolean
  errorCode?: string
}
