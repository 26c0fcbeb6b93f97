import { z } from 'zod'
import { type Database, database, type Transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'

const certificatesSchema = z.object({
  /** DER in base64, the party's own certificate first. */
  chain: z.array(z.string()).min(1),
  registrations: z.array(z.object({ useId: z.string(), certificate: z.string() })),
})

export type StoredCertificates = z.infer<typeof certificatesSchema>

/** A party's key and what certifies it. `imported`, where present, is used in place of `issued`. */
export type Certification = { keyVersion: number; issued: StoredCertificates; imported: StoredCertificates | undefined }

export async function findCertification(
  partyId: string,
  db: Database<'verifier'> = database('verifier'),
): Promise<Certification | undefined> {
  const row = await db.verifierCertification.findUnique({ where: { relyingPartyId: partyId } })
  if (!row?.keyVersion) return undefined
  const imported = row.imported ? certificatesSchema.parse(row.imported) : undefined
  return { keyVersion: row.keyVersion, issued: certificatesSchema.parse(row.issued), imported }
}

/** Changes to one party's key and certificates take turns, on whichever node. */
export async function lockCertification(tx: Transaction, partyId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`certificates of ${partyId}`}, 0))`
}

export const notCertified = (): HttpError =>
  new HttpError(409, 'not_certified', 'The Relying Party has no valid certificate. It gets one when it is approved.')
