import { join } from 'node:path'
import { ConfigError, config } from '../config'
import { log } from '../log'
import type { KeyStore } from './key-store'
import { pkcs11KeyStore } from './pkcs11/pkcs11-key-store'
import { sessionPool, type Watcher } from './pkcs11/session-pool'
import { readPkcs11Settings } from './pkcs11/settings'
import { explain } from './pkcs11/unavailable'
import { softwareKeyStore } from './software-key-store'

/** The store that the settings name. Nothing is started before its first use. */
export function openKeyStore(): KeyStore {
  const { keyStore, secret } = config()
  if (keyStore === 'pkcs11') {
    const program = { path: join(process.env.TESSERA_CLI_DIR ?? '', 'pkcs11-session.mjs'), env: process.env }
    return pkcs11KeyStore(sessionPool(readPkcs11Settings(process.env), program, logChanges()))
  }
  if (!secret) throw new ConfigError('TESSERA_SECRET must be set.')
  return softwareKeyStore(secret)
}

/** An outage is a line or two, however many calls it fails. */
function logChanges(): Watcher {
  let last: string | undefined
  return (failure) => {
    const problem = failure && explain(failure)
    if (problem === last) return
    last = problem
    if (problem) log().error({ problem }, 'key store unavailable')
    else log().info('key store available again')
  }
}
