import type { z } from 'zod'
import { fromUtf8, toBase64Url, utf8 } from '@/lib/formats/bytes'
import { findKey, keyStore, requireKey } from './key-ring'

export type Sealer<T> = {
  /** `<key version>.<ciphertext>`, which opens only for the same kind and the same `owner`. */
  seal(value: T, owner?: string): Promise<string>
  /** Undefined for anything that was not sealed so. */
  open(sealed: string, owner?: string): Promise<T | undefined>
}

/** Encrypts one kind of JSON value under a long-term key. */
export function sealer<T>(keyPurpose: string, kind: string, schema: z.ZodType<T>): Sealer<T> {
  return {
    async seal(value, owner = '') {
      const key = await requireKey(keyPurpose)
      const sealed = await keyStore().seal(key.reference, utf8(JSON.stringify(value)), `${kind}:${owner}`)
      return `${key.version}.${toBase64Url(sealed)}`
    },
    async open(sealed, owner = '') {
      const [, version, ciphertext] = /^(\d{1,6})\.([\w-]+)$/.exec(sealed) ?? []
      const key = ciphertext && (await findKey(keyPurpose, Number(version)))
      if (!key) return undefined
      const plaintext = await keyStore().open(key.reference, Buffer.from(ciphertext, 'base64url'), `${kind}:${owner}`)
      return plaintext && schema.parse(JSON.parse(fromUtf8(plaintext)))
    },
  }
}
