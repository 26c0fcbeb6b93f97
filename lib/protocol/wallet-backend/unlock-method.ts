/** Best first: a passkey that encrypts the vault, a passkey that only guards it, and a passphrase. */
export const UNLOCK_METHODS = ['passkey_prf', 'passkey', 'passphrase'] as const

export type UnlockMethod = (typeof UNLOCK_METHODS)[number]
