import { type CipherKey, createCipheriv, createDecipheriv } from 'node:crypto'
import { type Bytes, randomBytes, utf8 } from '@/lib/formats/bytes'

const IV_LENGTH = 12
const TAG_LENGTH = 16

/** AES-256-GCM, laid out as `iv || ciphertext || tag`, with `context` as associated data. */
export function encrypt(key: CipherKey, plaintext: Uint8Array, context: string): Bytes {
  const iv = randomBytes(IV_LENGTH)
  const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(utf8(context))
  return new Uint8Array(Buffer.concat([iv, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]))
}

export function decrypt(key: CipherKey, sealed: Uint8Array, context: string): Bytes | undefined {
  if (sealed.length < IV_LENGTH + TAG_LENGTH) return undefined
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, IV_LENGTH), { authTagLength: TAG_LENGTH })
  decipher.setAAD(utf8(context)).setAuthTag(sealed.subarray(-TAG_LENGTH))
  const plaintext = decipher.update(sealed.subarray(IV_LENGTH, -TAG_LENGTH))
  try {
    decipher.final()
  } catch {
    return undefined
  }
  return new Uint8Array(plaintext)
}
