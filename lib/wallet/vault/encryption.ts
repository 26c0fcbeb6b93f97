import { type Bytes, randomBytes, utf8 } from '@/lib/formats/bytes'

export type Encrypted = { iv: Bytes; ciphertext: Bytes }

/** The key cannot be exported again, so script that gets hold of it cannot carry it away. */
export const importAesKey = (bytes: Bytes): Promise<CryptoKey> =>
  crypto.subtle.importKey('raw', bytes, 'AES-GCM', false, ['encrypt', 'decrypt'])

export async function encrypt(key: CryptoKey, plaintext: Bytes, context: string): Promise<Encrypted> {
  const iv = randomBytes(12)
  const ciphertext = await crypto.subtle.encrypt({ name: 'AES-GCM', iv, additionalData: utf8(context) }, key, plaintext)
  return { iv, ciphertext: new Uint8Array(ciphertext) }
}

/** Undefined under another key or context. */
export function decrypt(key: CryptoKey, { iv, ciphertext }: Encrypted, context: string): Promise<Bytes | undefined> {
  return crypto.subtle.decrypt({ name: 'AES-GCM', iv, additionalData: utf8(context) }, key, ciphertext).then(
    (plaintext) => new Uint8Array(plaintext),
    () => undefined,
  )
}
