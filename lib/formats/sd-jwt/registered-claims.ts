import type { Claims } from '../credential'

export const SD_JWT_VC_TYPE = 'dc+sd-jwt'

/** Credentials issued before 2026 may carry this one. */
export const LEGACY_SD_JWT_VC_TYPE = 'vc+sd-jwt'

export const KEY_BINDING_TYPE = 'kb+jwt'

/** SD-JWT VC forbids making these selectively disclosable, in whole or in part. */
export const NEVER_DISCLOSABLE = ['iss', 'nbf', 'exp', 'cnf', 'vct', 'vct#integrity', 'aka_vcts', 'status']

/** Members that describe the credential rather than its subject. */
export const NOT_ATTRIBUTES = [...NEVER_DISCLOSABLE, 'iat', 'aud', '_sd_alg']

export const attributesOf = (payload: Claims): Claims =>
  Object.fromEntries(Object.entries(payload).filter(([name]) => !NOT_ATTRIBUTES.includes(name)))
