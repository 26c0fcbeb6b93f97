import type { WalletErrorCode } from '@/lib/wallet/wallet-error'

export type NextStep = 'retry' | 'reopen' | 'reload' | 'erase' | 'catalogue' | 'scan' | 'none'

/** The button that each failure's words lead up to. */
export const NEXT_STEPS: Record<WalletErrorCode, NextStep> = {
  cancelled: 'retry',
  offline: 'retry',
  service_failed: 'retry',
  unexpected: 'retry',

  already_activated: 'reload',
  passkey_failed: 'retry',
  wrong_passphrase: 'retry',
  weak_passphrase: 'retry',
  wallet_locked: 'reload',
  vault_too_new: 'reload',
  vault_damaged: 'erase',
  storage_failed: 'retry',

  weak_pin: 'retry',
  pin_locked: 'erase',
  device_refused: 'none',
  unknown_instance: 'erase',
  wallet_revoked: 'erase',

  link_not_understood: 'scan',
  offer_not_supported: 'catalogue',
  issuer_refused: 'catalogue',
  issuer_untrusted: 'none',
  identification_failed: 'catalogue',
  issuance_not_found: 'catalogue',
  issuance_expired: 'catalogue',
  credential_invalid: 'catalogue',
  seed_refused: 'catalogue',

  request_expired: 'scan',
  request_invalid: 'none',
  verifier_untrusted: 'none',
  no_matching_card: 'catalogue',
  no_copies_left: 'catalogue',
  card_changed: 'reopen',
  verifier_refused: 'none',
}
