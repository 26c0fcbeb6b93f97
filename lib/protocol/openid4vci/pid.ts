export const PID_VCT = 'urn:eudi:pid:1'

/** Also the PID's namespace. */
export const PID_DOCTYPE = 'eu.europa.ec.eudi.pid.1'

/** National PID types extend the base type under the same prefix. */
export const isPidType = (type: string): boolean => type === PID_DOCTYPE || type.startsWith('urn:eudi:pid:')

/** The PID Rulebook has national types, such as `urn:eudi:pid:de:1`, extend the base type. */
export const isOrExtends = (type: string, wanted: string): boolean =>
  type === wanted || (wanted === PID_VCT && /^urn:eudi:pid:[^:]+:.+/.test(type))

/** The `error_description` with which Tessera's issuer denies an offer to someone else's PID. */
export const HOLDER_MISMATCH = "The PID is not that of the offer's holder."
