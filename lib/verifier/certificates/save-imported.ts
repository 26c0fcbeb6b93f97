import { addSeconds, DAY } from '@/lib/formats/time'
import type { Transaction } from '@/lib/platform/database/client'
import type { StoredCertificates } from './certification'
import { firstEndOf, readStored } from './read-certificates'

/** Days before the end of an imported certificate on which its owner is told. */
export const WARNING_DAYS = [30, 7, 0] as const

/** Also sets when the next warning is due. The caller holds the party's lock. */
export async function saveImported(
  tx: Transaction<'verifier'>,
  partyId: string,
  imported: StoredCertificates | undefined,
  now: Date,
): Promise<void> {
  const end = imported && firstEndOf(readStored(imported))
  const warnAt = end && WARNING_DAYS.map((days) => addSeconds(end, -days * DAY)).find((time) => time > now)
  await tx.$executeRaw`
    UPDATE verifier_certification
    SET imported = ${imported ? JSON.stringify(imported) : null}::jsonb, warn_at = ${warnAt?.toISOString() ?? null}::timestamptz
    WHERE relying_party_id = ${partyId}::uuid`
}
