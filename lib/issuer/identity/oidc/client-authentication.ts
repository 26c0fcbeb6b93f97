import { createPrivateKey, type KeyObject } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { importPKCS8 } from 'jose'
import * as oauth from 'oauth4webapi'
import { z } from 'zod'
import { decodeText } from '@/lib/formats/text'
import { ConfigError } from '@/lib/platform/config'
import type { ClientCredential } from './settings'

const CURVE_ALGORITHMS: Record<string, string> = { prime256v1: 'ES256', secp384r1: 'ES384', secp521r1: 'ES512' }

const jwkSchema = z.looseObject({ kid: z.string().optional(), alg: z.string().optional() })

function readKeyFile(file: string): { key: KeyObject; kid?: string; alg?: string } {
  let text: string
  try {
    text = decodeText(readFileSync(file)).trim()
  } catch (error) {
    throw new ConfigError(`TESSERA_OIDC_KEY_FILE cannot be read: ${file} (${(error as NodeJS.ErrnoException).code}).`)
  }
  try {
    if (!text.startsWith('{')) return { key: createPrivateKey(text) }
    const jwk = jwkSchema.parse(JSON.parse(text))
    return { key: createPrivateKey({ key: jwk, format: 'jwk' }), kid: jwk.kid, alg: jwk.alg }
  } catch {
    throw new ConfigError('TESSERA_OIDC_KEY_FILE must hold a private key without a passphrase, as PEM or as a JWK.')
  }
}

function algorithmFor({ asymmetricKeyType, asymmetricKeyDetails = {} }: KeyObject, offered: string[]): string {
  const { namedCurve = '', modulusLength = 0 } = asymmetricKeyDetails
  const rsa = offered.includes('PS256') && !offered.includes('RS256') ? 'PS256' : 'RS256'
  const algorithm = asymmetricKeyType === 'rsa' && modulusLength >= 2048 ? rsa : CURVE_ALGORITHMS[namedCurve]
  if (algorithm) return algorithm
  throw new ConfigError('TESSERA_OIDC_KEY_FILE must hold a key on P-256, P-384 or P-521, or RSA of 2048 bits or more.')
}

/** `offered` are the algorithms that the provider takes for a client's assertion. */
export async function clientAuthentication(
  credential: ClientCredential,
  offered: string[] = [],
): Promise<oauth.ClientAuth> {
  if (credential.method !== 'private_key_jwt') {
    return (credential.method === 'client_secret_post' ? oauth.ClientSecretPost : oauth.ClientSecretBasic)(
      credential.secret,
    )
  }
  const { key, kid, alg } = readKeyFile(credential.keyFile)
  const usual = algorithmFor(key, offered)
  const imported = await importPKCS8(key.export({ type: 'pkcs8', format: 'pem' }).toString(), alg ?? usual).catch(
    () => undefined,
  )
  if (!imported?.usages.includes('sign')) {
    throw new ConfigError(`TESSERA_OIDC_KEY_FILE holds a key that cannot sign with ${alg ?? usual}.`)
  }
  return oauth.PrivateKeyJwt({ key: imported, kid: credential.keyId ?? kid })
}
