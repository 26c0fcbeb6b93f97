/** `removed` is the wallet's own doing; the others are the account holder's or the provider's. */
export const REVOCATION_REASONS = ['lost', 'user_request', 'security', 'death', 'order', 'removed'] as const

export type RevocationReason = (typeof REVOCATION_REASONS)[number]
