import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { CheckError } from './check-error'

export type Digest = (data: Uint8Array) => Uint8Array

const DIGESTS = new Map<string, Digest>([
  ['sha-256', sha256],
  ['sha-384', sha384],
  ['sha-512', sha512],
])

/** The hash function that a credential names. SD-JWT writes the name in lower case, mdoc in upper. */
export function digestNamed(name: unknown): Digest {
  const digest = typeof name === 'string' ? DIGESTS.get(name.toLowerCase()) : undefined
  if (!digest) {
    throw new CheckError('unsupported_algorithm', "The credential's digests are not SHA-256, SHA-384 or SHA-512.")
  }
  return digest
}
