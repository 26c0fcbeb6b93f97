import { WalletError, type WalletErrorCode } from '../wallet-error'
import type { OpenRequest } from './open-request'
import type { Demand } from './request-view'

type Details = { request?: OpenRequest; demands?: Demand[]; redirectUri?: string; verifierName?: string }

/** A request went wrong in a way that still leaves the person a way out, or something to know. */
export class RequestError extends WalletError {
  /** The request cannot be answered, but it can be declined. */
  readonly request: OpenRequest | undefined
  /** What it would have taken to answer. */
  readonly demands: Demand[]
  /** Where the verifier wants the browser to go next. */
  readonly redirectUri: string | undefined
  /** Who asked, where a certificate says so. */
  readonly verifierName: string | undefined

  constructor(code: WalletErrorCode, message: string, details: Details) {
    super(code, message, { party: 'verifier' })
    this.request = details.request
    this.demands = details.demands ?? []
    this.redirectUri = details.redirectUri
    this.verifierName = details.verifierName
  }
}
