import { createHash, randomBytes } from 'node:crypto'
import { base64url, exportJWK, generateKeyPair, type JWK } from 'jose'

export type Key = { alg: string; jwk: JWK; privateKey: CryptoKey }

/** Members to lay over a JWT's own (`undefined` removes one), another signing key, a finished text, or none at all. */
export type JwtChange = { header?: object; claims?: object; key?: Key } | string | null

export const DAY = 86_400

export const seconds = (offset = 0): number => Math.floor(Date.now() / 1000) + offset

export const midnight = (days = 0): number => (Math.floor(seconds() / DAY) + days) * DAY

export const randomText = (): string => randomBytes(32).toString('base64url')

export const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('base64url')

export async function newKey(alg = 'ES256'): Promise<Key> {
  const { publicKey, privateKey } = await generateKeyPair(alg, { extractable: true })
  return { alg, jwk: await exportJWK(publicKey), privateKey }
}

export const newKeys = (count: number): Promise<Key[]> => Promise.all(Array.from({ length: count }, () => newKey()))

/** Signs whatever the header says, which jose's own signer would refuse to do. */
export async function makeJwt(
  key: Key,
  header: object,
  claims: object,
  change: JwtChange = {},
): Promise<string | undefined> {
  if (change === null || typeof change === 'string') return change ?? undefined
  const { alg, privateKey } = change.key ?? key
  const input = [
    { alg, ...header, ...change.header },
    { ...claims, ...change.claims },
  ]
    .map((part) => base64url.encode(JSON.stringify(part)))
    .join('.')
  const signature = await crypto.subtle.sign(
    { name: 'ECDSA', hash: `SHA-${alg.slice(2)}` },
    privateKey,
    Buffer.from(input),
  )
  return `${input}.${base64url.encode(new Uint8Array(signature))}`
}
