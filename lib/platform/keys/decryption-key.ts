import type { AgreementKey } from '@/lib/formats/jose/decrypt-by-agreement'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { HOUR } from '@/lib/formats/time'
import { processCache } from '../cache'
import { keyStore, keyVersions, requireKey, type StoredKey } from './key-ring'

const publicKeys = processCache<AgreementKey['publicJwk']>('decryption-keys', HOUR)

async function asAgreementKey({ reference }: StoredKey): Promise<AgreementKey> {
  const publicJwk = await publicKeys.get(Buffer.from(reference).toString('hex'), async () => {
    const jwk = await keyStore().agreementPublicKey(reference)
    return { ...jwk, kid: thumbprint(jwk), alg: 'ECDH-ES', use: 'enc' } as const
  })
  return { publicJwk, agree: (peer) => keyStore().agree(reference, peer) }
}

/** A transport key that others encrypt to: the version that `kid` names, or else the one in use. */
export async function decryptionKey(purpose: string, kid?: string): Promise<AgreementKey> {
  const known = kid === undefined ? [] : await Promise.all((await keyVersions(purpose)).map(asAgreementKey))
  return known.find(({ publicJwk }) => publicJwk.kid === kid) ?? asAgreementKey(await requireKey(purpose))
}
