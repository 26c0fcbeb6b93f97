/** Every way a wallet flow can end badly. The screens have plain words and a next step for each. */
export const WALLET_ERROR_CODES = [
  // The person stopped at a PIN or passkey prompt.
  'cancelled',
  // No answer from the party in `party`.
  'offline',
  // It answered with a server error, or with something that is not the protocol.
  'service_failed',
  // The browser may not call the party, and the person does not want the provider to.
  'relay_declined',
  'unexpected',

  'already_activated',
  // The wallet is in the state Installed, in which it talks to its provider only.
  'not_activated',
  'account_link_expired',
  'activation_barred',
  'passkey_failed',
  'wrong_passphrase',
  'weak_passphrase',
  'wallet_locked',
  'vault_too_new',
  'vault_damaged',
  'storage_failed',

  'weak_pin',
  'pin_locked',
  // The signer has no PIN and no keys for this wallet: a deletion has to be finished.
  'no_pin',
  'device_refused',
  'unknown_instance',
  'wallet_revoked',

  'link_not_understood',
  'offer_not_supported',
  'issuer_refused',
  'issuer_untrusted',
  'identification_failed',
  'issuance_not_found',
  'issuance_expired',
  // The offer has been used, has expired, or has had too many wrong codes.
  'offer_closed',
  // The issuer has taken the request, and does not have the card yet.
  'issuance_deferred',
  // The PID that was shown is not that of the person to whom the card was offered.
  'holder_mismatch',
  // The issuer has no newer card waiting.
  'no_update',
  // Only the issuer can lift the suspension that it made.
  'suspended_by_issuer',
  'credential_invalid',
  // The issuer no longer accepts the seed credential: only identifying again helps.
  'seed_refused',

  'request_expired',
  'request_invalid',
  'request_unsupported',
  'verifier_untrusted',
  // Its certificate or its registration is revoked or suspended.
  'verifier_revoked',
  // A list that would say so could not be had.
  'verifier_status_unknown',
  // It wants something confirmed that the wallet cannot show, or that a PID would have to sign.
  'invalid_transaction_data',
  // The cards match, but their issuers did not authorise them to sign transactions.
  'card_cannot_confirm',
  'no_matching_card',
  'no_copies_left',
  // A refill brought other values than the person agreed to share.
  'card_changed',
  // The wallet has no pseudonym that this Relying Party may ask for.
  'no_pseudonym',
  // Its access certificate does not show that the pseudonym it asks for would be its own.
  'foreign_pseudonym',
  'verifier_refused',
  // The values were sent, and whether they arrived is not known.
  'answer_unconfirmed',
] as const

export type WalletErrorCode = (typeof WALLET_ERROR_CODES)[number]

export type Party = 'provider' | 'issuer' | 'verifier' | 'registry'

/** `message` is technical detail for whoever helps; the screens speak from `code`. */
export class WalletError extends Error {
  override readonly name = 'WalletError'
  readonly party: Party | undefined

  constructor(
    readonly code: WalletErrorCode,
    message: string = code,
    options: ErrorOptions & { party?: Party } = {},
  ) {
    super(message, options)
    this.party = options.party
  }
}

export function asWalletError(error: unknown): WalletError {
  if (error instanceof WalletError) return error
  return new WalletError('unexpected', error instanceof Error ? error.message : String(error), { cause: error })
}
