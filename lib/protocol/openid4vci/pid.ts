export const PID_VCT = 'urn:eudi:pid:1'

/** Also the PID's namespace. */
export const PID_DOCTYPE = 'eu.europa.ec.eudi.pid.1'

/** National PID types extend the base type under the same prefix. */
export const isPidType = (type: string): boolean => type === PID_DOCTYPE || type.startsWith('urn:eudi:pid:')

/** The `error_description` with which Tessera's issuer denies an offer to someone else's PID. */
export const HOLDER_MISMATCH = "The PID is not that of the offer's holder."
