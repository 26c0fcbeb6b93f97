import type { Status } from '@/lib/formats/status-list/reference'

// The life of a credential, as the IT-Wallet specification draws it. Issuer, wallet and verifier all judge by this.

export const CREDENTIAL_STATES = ['issued', 'valid', 'suspended', 'expired', 'revoked'] as const

export type CredentialState = (typeof CREDENTIAL_STATES)[number]

export type CredentialEvent = 'suspend' | 'unsuspend' | 'revoke'

/** What can be done to a credential in each state. Time does the rest. Two parties can each hold a suspension. */
const EVENTS: Record<CredentialState, CredentialEvent[]> = {
  issued: ['suspend', 'revoke'],
  valid: ['suspend', 'revoke'],
  suspended: ['suspend', 'unsuspend', 'revoke'],
  expired: [],
  revoked: [],
}

export const canHappen = (event: CredentialEvent, state: CredentialState, { isPid }: { isPid: boolean }): boolean =>
  EVENTS[state].includes(event) && !(isPid && event === 'suspend')

export type CredentialLife = { status: Status; validFrom?: Date; validUntil?: Date }

/** Revoked is final; a suspension ends with the credential; and otherwise the dates decide. `leeway` is in seconds. */
export function credentialState(
  { status, validFrom, validUntil }: CredentialLife,
  now: Date,
  leeway = 0,
): CredentialState {
  const seconds = (date: Date) => Math.floor(date.getTime() / 1000)
  if (status === 'revoked') return 'revoked'
  if (validUntil && seconds(validUntil) <= seconds(now) - leeway) return 'expired'
  if (status === 'suspended') return 'suspended'
  return validFrom && seconds(validFrom) > seconds(now) + leeway ? 'issued' : 'valid'
}

export const REVOCATION_CAUSES = [
  'key_compromise',
  'user_request',
  'updated',
  'withdrawn',
  'death',
  'order',
  'identity_breach',
  'wallet_revoked',
  'new_wallet',
  'pid_revoked',
] as const

export type RevocationCause = (typeof REVOCATION_CAUSES)[number]
