/**
 * Registrars have a list of their own, or any Relying Party could sign its own registration. So have the authorities
 * that certify pseudonyms: a holder can have a pseudonym's key sign anything, a wallet attestation too.
 */
export const TRUST_LISTS = ['issuers', 'wallet-providers', 'relying-parties', 'registrars', 'pseudonyms'] as const

export type TrustList = (typeof TRUST_LISTS)[number]
