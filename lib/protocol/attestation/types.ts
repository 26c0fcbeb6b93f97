export const WALLET_ATTESTATION = 'oauth-client-attestation+jwt'
export const WALLET_ATTESTATION_POP = 'oauth-client-attestation-pop+jwt'
export const KEY_ATTESTATION = 'key-attestation+jwt'
/** As the drafts of OpenID4VCI spelt it. */
export const LEGACY_KEY_ATTESTATION = 'keyattestation+jwt'

export const WALLET_ATTESTATION_HEADER = 'oauth-client-attestation'
export const WALLET_ATTESTATION_POP_HEADER = 'oauth-client-attestation-pop'
export const CHALLENGE_HEADER = 'oauth-client-attestation-challenge'
