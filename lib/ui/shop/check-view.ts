import type { CredentialFormat } from '@/lib/formats/credential'

/** What the shop's pages show of a check. */
export type CheckView = {
  ref: string
  check: 'identity' | 'age' | 'member' | 'member_wine'
  device: 'same' | 'cross'
  format: CredentialFormat
  status: 'pending' | 'verified' | 'declined' | 'failed' | 'expired'
  walletUrl: string
  requestUrl: string
  person?: { givenName: string; familyName: string; birthDate: string }
  over18?: boolean
  member?: { name: string; number: string }
  idHasExpired?: boolean
  errorCode?: string
}
