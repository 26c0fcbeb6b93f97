import { scrypt, timingSafeEqual } from 'node:crypto'
import { fromBase64Url, randomToken, toBase64Url } from '@/lib/formats/bytes'
import { MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH } from '@/lib/protocol/portal'
import { fieldError } from '../actions/action'

/** One of OWASP's equal settings for scrypt: 32 MiB, so that a few sign-ins at once fit a small node. */
const COST = 'scrypt$15$8$3'

/** `scrypt$<log2 N>$<r>$<p>$<salt>` to the hash, so that a stored hash keeps the cost that it was made with. */
function derive(password: string, settings: string): Promise<Buffer> {
  const [, logN, r, p, salt = ''] = settings.split('$')
  const options = { N: 2 ** Number(logN), r: Number(r), p: Number(p), maxmem: 256 * 1024 * 1024 }
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), fromBase64Url(salt), 32, options, (error, hash) =>
      error ? reject(error) : resolve(hash),
    )
  })
}

export function checkNewPassword(password: string, email?: string): void {
  const characters = [...password.normalize('NFKC')]
  const hasGoodLength = characters.length >= MIN_PASSWORD_LENGTH && characters.length <= MAX_PASSWORD_LENGTH
  if (!hasGoodLength || new Set(characters).size < 5 || password.trim().toLowerCase() === email) {
    const rule = `${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH} varied characters that are not your e-mail address`
    throw fieldError('password', 'weak_password', `Choose a password of ${rule}.`)
  }
}

export async function hashPassword(password: string): Promise<string> {
  const settings = `${COST}$${randomToken(16)}`
  return `${settings}$${toBase64Url(await derive(password, settings))}`
}

/** Takes as long without a hash as with one, so that the time does not tell who has an account. */
export async function verifyPassword(password: string, stored: string | null | undefined): Promise<boolean> {
  const hash = stored ?? `${COST}$${randomToken(16)}$${randomToken(32)}`
  const split = hash.lastIndexOf('$')
  return timingSafeEqual(await derive(password, hash.slice(0, split)), fromBase64Url(hash.slice(split + 1)))
}
