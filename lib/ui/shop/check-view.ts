import type { CredentialFormat } from '@/lib/formats/credential'

export type PersonView = { givenName: string; familyName: string; birthDate: string; birthPlace?: string[] }

/** What the shop's pages show of a check. */
export type CheckView = {
  check: 'identity' | 'age' | 'member' | 'member_wine' | 'pseudonym' | 'pseudonym_age' | 'sign_in' | 'add_age' | 'lock'
  format?: CredentialFormat
  status: 'pending' | 'verified' | 'declined' | 'failed' | 'expired'
  /** The check has signed the person in. */
  hasAccount: boolean
  person?: PersonView
  over18?: boolean
  member?: { name: string; number: string }
  idHasExpired?: boolean
  errorCode?: string
}
