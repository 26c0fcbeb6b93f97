import type { RemoteFailure } from '../identity-source'

/** `failure` is what the person is told. The message is for the operator's log, so it holds nothing from the card. */
export class EidError extends Error {
  override readonly name = 'EidError'

  constructor(
    readonly failure: RemoteFailure['failure'],
    message: string,
  ) {
    super(message)
  }
}

export const serverFault = (message: string): EidError => new EidError('unavailable', message)

export const invalidAnswer = (message: string): EidError => new EidError('invalid', message)
