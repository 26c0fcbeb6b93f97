import type { Operations } from './operations'

// What passes between the pool and a session's process. The first message is the login, and each gets one reply.

export type Login = { module: string; token: string; pin: string }

export type Call = { operation: keyof Operations; args: unknown[] }

/** `detail` is a PKCS#11 return code or a loader's message, and never holds data. */
export type Failure = {
  reason: 'no_binding' | 'no_module' | 'no_token' | 'pin_refused' | 'no_key' | 'fault' | 'timeout' | 'ended'
  detail?: string
}

/** After a failure the session is of no more use, unless it says that it `carriesOn`. */
export type Reply = { result: unknown } | { failure: Failure; carriesOn?: boolean }

export class TokenError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.reason)
  }
}
