import type { WalletErrorCode } from '@/lib/wallet/wallet-error'

/** Steps that are a screen of the same name, and the only way on. */
const REMEDIES = ['erase', 'remove', 'forgotPin'] as const

type Remedy = (typeof REMEDIES)[number]

export type NextStep = Remedy | 'retry' | 'reopen' | 'reload' | 'catalogue' | 'scan' | 'none'

export const remedyFor = (code: WalletErrorCode): Remedy | undefined =>
  REMEDIES.find((step) => step === NEXT_STEPS[code])

/** The button that each failure's words lead up to. */
export const NEXT_STEPS: Record<WalletErrorCode, NextStep> = {
  cancelled: 'retry',
  offline: 'retry',
  service_failed: 'retry',
  relay_declined: 'retry',
  unexpected: 'retry',

  already_activated: 'reload',
  not_activated: 'reload',
  account_link_expired: 'none',
  activation_barred: 'none',
  passkey_failed: 'retry',
  wrong_passphrase: 'retry',
  weak_passphrase: 'retry',
  wallet_locked: 'reload',
  vault_too_new: 'reload',
  vault_damaged: 'erase',
  storage_failed: 'retry',

  weak_pin: 'retry',
  pin_locked: 'forgotPin',
  no_pin: 'forgotPin',
  device_refused: 'none',
  unknown_instance: 'remove',
  wallet_revoked: 'remove',

  link_not_understood: 'scan',
  offer_not_supported: 'catalogue',
  issuer_refused: 'catalogue',
  issuer_untrusted: 'none',
  identification_failed: 'catalogue',
  issuance_not_found: 'catalogue',
  issuance_expired: 'catalogue',
  offer_closed: 'none',
  issuance_deferred: 'none',
  holder_mismatch: 'none',
  no_update: 'none',
  suspended_by_issuer: 'none',
  credential_invalid: 'catalogue',
  seed_refused: 'catalogue',

  request_expired: 'scan',
  request_invalid: 'none',
  request_unsupported: 'none',
  verifier_untrusted: 'none',
  verifier_revoked: 'none',
  verifier_status_unknown: 'retry',
  invalid_transaction_data: 'none',
  card_cannot_confirm: 'none',
  no_matching_card: 'catalogue',
  no_copies_left: 'catalogue',
  card_changed: 'reopen',
  no_pseudonym: 'none',
  foreign_pseudonym: 'none',
  verifier_refused: 'none',
  answer_unconfirmed: 'none',
}
