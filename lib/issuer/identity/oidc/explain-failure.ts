import * as oauth from 'oauth4webapi'
import { ConfigError } from '@/lib/platform/config'
import { describeFault } from '@/lib/platform/log'
import type { RemoteFailure } from '../identity-source'
import { UpstreamError } from './upstream'

/** Any other error of the authorization response counts as a refusal of this person. */
const ERRORS: [RegExp, RemoteFailure['failure']][] = [
  [/^(access_denied|(login|consent|interaction|account_selection)_required)$/, 'cancelled'],
  [/^unmet_authentication_requirements$/, 'too_weak'],
  [/^(server_error|temporarily_unavailable|unauthorized_client|(invalid|unsupported)_\w+)$/, 'unavailable'],
]

const NO_PROTOCOL_ANSWER: unknown[] = [oauth.RESPONSE_IS_NOT_CONFORM, oauth.RESPONSE_IS_NOT_JSON]

/** A code of the provider's, for the log. Free text stays out, since it may name the person. */
export const printable = (code: unknown): string =>
  typeof code === 'string' && /^[\x21-\x7e]{1,100}$/.test(code) ? code : '(unreadable)'

/** The library's own messages name a check and hold no value. */
export function explainFailure(error: unknown): RemoteFailure {
  if (error instanceof UpstreamError || error instanceof ConfigError) {
    return { failure: 'unavailable', detail: error.message }
  }
  if (error instanceof oauth.AuthorizationResponseError) {
    const [, failure = 'refused'] = ERRORS.find(([codes]) => codes.test(error.error)) ?? []
    return { failure, detail: `The provider sent the person back with ${printable(error.error)}.` }
  }
  if (error instanceof oauth.ResponseBodyError) {
    const failure = error.error === 'invalid_grant' ? 'invalid' : 'unavailable'
    return { failure, detail: `The provider refused our request with ${printable(error.error)}.` }
  }
  if (error instanceof oauth.WWWAuthenticateChallengeError) {
    const code = printable(error.cause[0]?.parameters.error ?? String(error.status))
    return { failure: 'unavailable', detail: `The provider refused our credentials with ${code}.` }
  }
  if (error instanceof oauth.OperationProcessingError || error instanceof oauth.UnsupportedOperationError) {
    const failure = NO_PROTOCOL_ANSWER.includes(error.code) ? 'unavailable' : 'invalid'
    return { failure, detail: `The provider's answer was refused: ${error.message}.` }
  }
  // Such as a key that WebCrypto cannot import.
  const { type, stack } = describeFault(error)
  return { failure: 'unavailable', detail: `The provider's answer caused a ${type} ${stack?.[0] ?? ''}.` }
}
