import { argon2idAsync } from '@noble/hashes/argon2.js'
import { type Bytes, randomBytes } from '@/lib/formats/bytes'
import type { Encrypted } from '../vault/encryption'
import type { KeyProtection, PassphraseCost } from '../vault/storage'
import { WalletError } from '../wallet-error'
import { isWeakPassphrase, normalisePassphrase } from './passphrase'
import { createWrappedKey, unwrapKey } from './wrapped-key'

const stretch = async (passphrase: string, { salt, memoryKib, passes }: PassphraseCost): Promise<Bytes> =>
  new Uint8Array(
    await argon2idAsync(normalisePassphrase(passphrase), salt, { m: memoryKib, t: passes, p: 1, dkLen: 32 }),
  )

export async function protectWithPassphrase(
  passphrase: string,
): Promise<{ protection: KeyProtection; key: CryptoKey }> {
  if (isWeakPassphrase(passphrase)) throw new WalletError('weak_passphrase')
  // OWASP's least for Argon2id, which is about what script on a phone can do in the time people will wait.
  const cost: PassphraseCost = { kdf: 'argon2id', memoryKib: 19 * 1024, passes: 2, salt: randomBytes(16) }
  const { key, wrappedKey } = await createWrappedKey(await stretch(passphrase, cost))
  return { key, protection: { method: 'passphrase', cost, wrappedKey } }
}

export async function openWithPassphrase(
  { cost, wrappedKey }: { cost: PassphraseCost; wrappedKey: Encrypted },
  passphrase: string,
): Promise<CryptoKey> {
  const key = await unwrapKey(await stretch(passphrase, cost), wrappedKey)
  if (!key) throw new WalletError('wrong_passphrase')
  return key
}
