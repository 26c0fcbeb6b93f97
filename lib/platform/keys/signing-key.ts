import type { Bytes } from '@/lib/formats/bytes'
import type { CertifiedSigner, Signer } from '@/lib/formats/signer'
import { keyStore, requireKey, type StoredKey } from './key-ring'

export type CertifiedKey = CertifiedSigner & { version: number; anchor: Bytes; certifiedUntil: Date }

function asSigner(purpose: string, { publicJwk, reference }: StoredKey): Signer {
  if (!publicJwk) throw new Error(`The key for ${purpose} is not a signing key.`)
  return { publicJwk, sign: (data) => keyStore().sign(reference, data) }
}

export async function signingKey(purpose: string, version?: number): Promise<Signer & { version: number }> {
  const key = await requireKey(purpose, version)
  return { ...asSigner(purpose, key), version: key.version }
}

/** Refuses once the certificate has ended: no one would accept what it signs. */
export async function certifiedKey(purpose: string, now: Date, version?: number): Promise<CertifiedKey> {
  const key = await requireKey(purpose, version)
  const { certificate, anchor, certifiedUntil } = key
  if (!certificate || !anchor || !certifiedUntil || certifiedUntil <= now) {
    throw Object.assign(new Error(`The key for ${purpose} has no valid certificate.`), { code: 'certificate_expired' })
  }
  return { ...asSigner(purpose, key), version: key.version, chain: [certificate, ...key.links], anchor, certifiedUntil }
}
