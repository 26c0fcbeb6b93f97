import type { ChainFault } from './x509/chain-fault'

/** Which check refused. These codes reach Relying Parties through the API, so they never change meaning. */
export type CheckCode =
  | 'malformed'
  | 'wrong_type'
  | 'unsupported_algorithm'
  | 'invalid_signature'
  | 'untrusted_chain'
  | 'invalid_digest'
  | 'invalid_key_binding'
  | 'wrong_nonce'
  | 'wrong_audience'
  | 'not_yet_valid'
  | 'expired'
  | 'revoked'
  | 'suspended'
  | 'status_unknown'
  | 'query_not_met'
  | 'invalid_transaction_data'
  | 'invalid_pseudonym'
  | 'unattested_pseudonym'
  | 'unknown_pseudonym'
  | 'not_same_user'

/** A token, certificate or credential failed a check. The message never holds an attribute value. */
export class CheckError extends Error {
  override readonly name = 'CheckError'
  /** Which certificate is at fault, where one is. */
  readonly chainFault: ChainFault | undefined

  constructor(
    readonly code: CheckCode,
    message: string,
    options?: ErrorOptions & { chainFault?: ChainFault },
  ) {
    super(message, options)
    this.chainFault = options?.chainFault
  }

  // Next.js loads a module once per bundle, so the class itself is no reliable mark.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'CheckError'
  }
}
