import { hkdfSync } from 'node:crypto'
import { z } from 'zod'

// A backup is its header as one line of JSON, then its chunks as gzipped lines of JSON under AES-256-GCM, then the tag,
// which covers the header too.

export const FORMAT = 'tessera-backup'
/** Raised when the layout changes, together with a reader for each earlier value. */
export const FORMAT_VERSION = 1

export const CIPHER = 'aes-256-gcm'
export const TAG_BYTES = 16

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(FORMAT_VERSION),
  release: z.string(),
  createdAt: z.iso.datetime(),
  /** The public origins, which credentials name. */
  addresses: z.array(z.string()),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  salt: z.base64url(),
  /** Tells a wrong secret from a damaged file. */
  secretCheck: z.base64url(),
  /** Only one that a demo made for itself, which is kept nowhere else. */
  secret: z.string().optional(),
})

export type Header = z.infer<typeof headerSchema>

/** Some rows of a table, each as a PostgreSQL record literal, which every version reads back exactly. */
export const chunkSchema = z.object({ table: z.string(), columns: z.array(z.string()), rows: z.array(z.string()) })

export type Chunk = z.infer<typeof chunkSchema>

export function deriveKeys(secret: string, salt: string): { key: Buffer; iv: Buffer; secretCheck: string } {
  const derive = (use: string, length: number): Buffer =>
    Buffer.from(hkdfSync('sha256', secret, salt, `tessera backup v1 ${use}`, length))
  return { key: derive('key', 32), iv: derive('iv', 12), secretCheck: derive('check', 16).toString('base64url') }
}
