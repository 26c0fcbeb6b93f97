import { type Bytes, randomBytes } from '@/lib/formats/bytes'
import { decrypt, type Encrypted, encrypt, importAesKey } from '../vault/encryption'

const CONTEXT = 'tessera vault key v1'

/** The vault key is random and only wrapped by the unlock secret, so that the secret can change without the records. */
export async function createWrappedKey(secret: Bytes): Promise<{ key: CryptoKey; wrappedKey: Encrypted }> {
  const bytes = randomBytes(32)
  const created = {
    key: await importAesKey(bytes),
    wrappedKey: await encrypt(await importAesKey(secret), bytes, CONTEXT),
  }
  bytes.fill(0)
  return created
}

export async function unwrapKey(secret: Bytes, wrappedKey: Encrypted): Promise<CryptoKey | undefined> {
  const bytes = await decrypt(await importAesKey(secret), wrappedKey, CONTEXT)
  const key = bytes && (await importAesKey(bytes))
  bytes?.fill(0)
  return key
}
