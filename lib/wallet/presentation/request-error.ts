import { WalletError, type WalletErrorCode } from '../wallet-error'
import type { OpenRequest } from './open-request'

/** A request went wrong in a way that still leaves the person a way out. */
export class RequestError extends WalletError {
  /** The request cannot be answered, but it can be declined. */
  readonly request: OpenRequest | undefined
  /** Where the verifier wants the browser to go next. */
  readonly redirectUri: string | undefined

  constructor(code: WalletErrorCode, message: string, wayOut: { request?: OpenRequest; redirectUri?: string }) {
    super(code, message, { party: 'verifier' })
    this.request = wayOut.request
    this.redirectUri = wayOut.redirectUri
  }
}
