import { toBase64Url } from '@/lib/formats/bytes'
import type { DecryptionKey } from '@/lib/formats/jose/jwe'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { HOUR } from '@/lib/formats/time'
import { processCache } from '../cache'
import { derivePrivateKey, publicKeyOf } from './derive-key-pair'
import { keyStore, requireKey } from './key-ring'

const derived = processCache<DecryptionKey>('decryption-keys', HOUR)

/** A transport key that others encrypt to. It is derived from a digest key, so that every node has it and none stores it. */
export async function decryptionKey(digestKeyPurpose: string): Promise<DecryptionKey> {
  const { version, reference } = await requireKey(digestKeyPurpose)
  return derived.get(`${digestKeyPurpose}/${version}`, async () => {
    const privateKey = derivePrivateKey(await keyStore().digest(reference, 'seed'), '', 'tessera transport key v1')
    const jwk = publicKeyOf(privateKey)
    return {
      publicJwk: { ...jwk, kid: thumbprint(jwk), alg: 'ECDH-ES', use: 'enc' },
      privateJwk: { ...jwk, d: toBase64Url(privateKey) },
    } satisfies DecryptionKey
  })
}
