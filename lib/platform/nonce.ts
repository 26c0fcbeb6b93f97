import { timingSafeEqual } from 'node:crypto'
import { randomBytes } from '@/lib/formats/bytes'
import { fromSeconds, MINUTE, toSeconds } from '@/lib/formats/time'
import { keyedDigest } from './keys/keyed-digest'

export const NONCE_LIFETIME = 5 * MINUTE

const BODY_LENGTH = 28
const TAG_LENGTH = 22
const SHAPE = new RegExp(`^[\\w-]{${BODY_LENGTH + TAG_LENGTH}}$`)

export type Nonces = {
  create(now?: Date): Promise<string>
  /** When the nonce ends; undefined if it has, or is not one of these. */
  expiryOf(nonce: string, now: Date): Promise<Date | undefined>
}

/** Nonces that carry their own expiry and MAC, so that handing one out to a stranger writes nothing. */
export function nonces(keyPurpose: string, kind: string): Nonces {
  const tagOf = async (body: string) => (await keyedDigest(keyPurpose, `${kind}:${body}`)).slice(-TAG_LENGTH)

  return {
    async create(now = new Date()) {
      const bytes = Buffer.from(randomBytes(21))
      bytes.writeUIntBE(toSeconds(now) + NONCE_LIFETIME, 16, 5)
      const body = bytes.toString('base64url')
      return body + (await tagOf(body))
    },
    async expiryOf(nonce, now) {
      if (!SHAPE.test(nonce)) return undefined
      const body = nonce.slice(0, BODY_LENGTH)
      if (!timingSafeEqual(Buffer.from(await tagOf(body)), Buffer.from(nonce.slice(BODY_LENGTH)))) return undefined
      const expiresAt = fromSeconds(Buffer.from(body, 'base64url').readUIntBE(16, 5))
      return expiresAt > now ? expiresAt : undefined
    },
  }
}
