import type { Signer } from '../signer'
import { publicJwkSchema } from './jwk'

/** A new ES256 key pair whose private half script cannot export. */
export function generateSigningKeys(): Promise<CryptoKeyPair> {
  return crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign', 'verify'])
}

export async function localSigner({ privateKey, publicKey }: CryptoKeyPair): Promise<Signer> {
  return {
    publicJwk: publicJwkSchema.parse(await crypto.subtle.exportKey('jwk', publicKey)),
    sign: async (data) =>
      new Uint8Array(await crypto.subtle.sign({ name: 'ECDSA', hash: 'SHA-256' }, privateKey, new Uint8Array(data))),
  }
}
