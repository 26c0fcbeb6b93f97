import { config } from './config'

// Built from the settings, never from a request: behind a proxy a request does not know its public address.

export const walletAddress = (): string => `${config().origins.wallet}/wallet`

export const providerIdentifier = (): string => `${config().origins.provider}/provider`

export const portalAddress = (): string => `${config().origins.provider}/portal`

export const issuerIdentifier = (): string => `${config().origins.issuer}/issuer`

export const verifierAddress = (): string => `${config().origins.verifier}/verifier`

export const trustAddress = (): string => `${config().origins.app}/trust`

/** Opens an offer or request in the wallet. A fragment, so that the wallet's server never sees it. */
export const walletLink = (link: string): string => `${walletAddress()}#link=${encodeURIComponent(link)}`
