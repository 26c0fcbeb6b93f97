import { timingSafeEqual } from 'node:crypto'
import { randomBytes } from '@/lib/formats/bytes'
import { addSeconds, fromSeconds, MINUTE, toSeconds } from '@/lib/formats/time'
import { keyVersions, requireKey, type StoredKey } from './keys/key-ring'
import { digestUnder } from './keys/keyed-digest'

export const NONCE_LIFETIME = 5 * MINUTE

const BODY_LENGTH = 28
const TAG_LENGTH = 22
const SHAPE = new RegExp(`^[\\w-]{${BODY_LENGTH + TAG_LENGTH}}$`)

export type Nonces = {
  create(now?: Date): Promise<string>
  /** When the nonce ends; undefined if it has, or is not one of these. */
  expiryOf(nonce: string, now: Date): Promise<Date | undefined>
}

/** The version in use first. A replaced one counts only while a nonce that it made can be alive. */
async function acceptedKeys(purpose: string, now: Date): Promise<StoredKey[]> {
  const versions = await keyVersions(purpose)
  const isOver = (index: number): boolean => {
    const replacedAt = versions[index - 1]?.usedFrom
    return replacedAt !== undefined && addSeconds(replacedAt, NONCE_LIFETIME + MINUTE) < now
  }
  return versions.filter((_, index) => !isOver(index)).sort((a, b) => Number(!a.usedFrom) - Number(!b.usedFrom))
}

/** Nonces that carry their own expiry and MAC, so that handing one out to a stranger writes nothing. */
export function nonces(keyPurpose: string, kind: string): Nonces {
  const tagOf = async (body: string, key: StoredKey) => (await digestUnder(key, `${kind}:${body}`)).slice(-TAG_LENGTH)

  return {
    async create(now = new Date()) {
      const bytes = Buffer.from(randomBytes(21))
      bytes.writeUIntBE(toSeconds(now) + NONCE_LIFETIME, 16, 5)
      const body = bytes.toString('base64url')
      return body + (await tagOf(body, await requireKey(keyPurpose)))
    },
    async expiryOf(nonce, now) {
      if (!SHAPE.test(nonce)) return undefined
      const body = nonce.slice(0, BODY_LENGTH)
      const expiresAt = fromSeconds(Buffer.from(body, 'base64url').readUIntBE(16, 5))
      if (expiresAt <= now) return undefined
      for (const key of await acceptedKeys(keyPurpose, now)) {
        if (timingSafeEqual(Buffer.from(await tagOf(body, key)), Buffer.from(nonce.slice(BODY_LENGTH))))
          return expiresAt
      }
      return undefined
    },
  }
}
