import { ConfigError } from '../../config'
import { type HttpError, temporarilyUnavailable } from '../../http/http-error'
import type { Failure } from './messages'

const EXPLANATIONS: Record<Failure['reason'], string> = {
  no_binding: 'TESSERA_KEY_STORE=pkcs11 needs the package pkcs11js, which npm builds with a C++ compiler and Python',
  no_module: 'TESSERA_PKCS11_MODULE cannot be loaded',
  no_token: 'The token that TESSERA_PKCS11_TOKEN names is not there',
  pin_refused: 'The token refuses TESSERA_PKCS11_PIN',
  no_key: 'The token that TESSERA_PKCS11_TOKEN names lacks a key that the database refers to',
  fault: 'The HSM reports a fault',
  timeout: 'The HSM did not answer within TESSERA_PKCS11_TIMEOUT_SECONDS',
  ended: 'The process that runs the PKCS#11 module has ended',
}

export const explain = ({ reason, detail }: Failure): string =>
  `${EXPLANATIONS[reason]}${detail ? ` (${detail})` : ''}.`

/** A 503 for whoever is calling. Its cause is for the operator. */
export const unavailable = (failure: Failure): HttpError =>
  Object.assign(temporarilyUnavailable('The key store is not available just now. Try again shortly.'), {
    cause: new ConfigError(explain(failure)),
  })
