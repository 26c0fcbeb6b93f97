/** Registrars have a list of their own, or any Relying Party could sign its own registration. */
export const TRUST_LISTS = ['issuers', 'wallet-providers', 'relying-parties', 'registrars'] as const

export type TrustList = (typeof TRUST_LISTS)[number]
