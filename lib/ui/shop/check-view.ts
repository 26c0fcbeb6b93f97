import type { CredentialFormat } from '@/lib/formats/credential'

/** What the shop's pages show of a check. */
export type CheckView = {
  check: 'identity' | 'age' | 'member' | 'member_wine'
  format?: CredentialFormat
  status: 'pending' | 'verified' | 'declined' | 'failed' | 'expired'
  person?: { givenName: string; familyName: string; birthDate: string }
  over18?: boolean
  member?: { name: string; number: string }
  idHasExpired?: boolean
  errorCode?: string
}
