// What the portal's forms and its server agree on.

export const MIN_PASSWORD_LENGTH = 12
export const MAX_PASSWORD_LENGTH = 200

/** Recorded with each consent. Raise one whenever the text that people agree to changes in meaning. */
export const ACCOUNT_CONSENT_VERSION = 'account-2'
export const WALLET_CONSENT_VERSION = 'wallet-1'

export const STAFF_REASONS = ['security', 'user_request', 'death', 'order'] as const

/** No free text, since a purge cannot touch the audit log. */
export const CASE_REFERENCE_PATTERN = /^[\w./-]{1,64}$/
