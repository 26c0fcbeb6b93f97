import { addSeconds, DAY } from '@/lib/formats/time'
import type { CrlReason } from '@/lib/formats/x509/issue-crl'
import { type Transaction, transaction } from '@/lib/platform/database/client'
import { retireEntries, setStatus } from '@/lib/platform/status/status-entries'

/** On the CRL and the status list alike. `certificateHold` suspends, no reason restores, and any other is final. */
export async function changeStatus(
  tx: Transaction<'registry'>,
  certificates: { id: string; status: string }[],
  reason: CrlReason | undefined,
  now: Date,
): Promise<void> {
  const status = reason === undefined ? 'valid' : reason === 'certificateHold' ? 'suspended' : 'revoked'
  const ids = certificates.filter((row) => row.status !== status && row.status !== 'revoked').map(({ id }) => id)
  if (ids.length === 0) return
  await tx.registryCertificate.updateMany({
    where: { id: { in: ids } },
    data: { status, reason: reason ?? null, since: reason ? now : null },
  })
  await setStatus(tx, 'registry', ids, status)
}

/** Suspends or revokes all that a party holds. */
export async function withdrawCertificates(
  tx: Transaction<'registry'>,
  holder: string,
  reason: CrlReason,
  now: Date,
): Promise<void> {
  await changeStatus(tx, await tx.registryCertificate.findMany({ where: { holder } }), reason, now)
}

/** An expired certificate needs no record. The day covers slow clocks, and one more CRL that lists it. */
export async function sweepCertificates(now: Date): Promise<void> {
  await transaction('registry', async (tx) => {
    const swept = await tx.$queryRaw<{ id: string }[]>`
      DELETE FROM registry_certificate WHERE expires_at < ${addSeconds(now, -DAY).toISOString()}::timestamptz
      RETURNING id`
    if (swept.length > 0)
      await retireEntries(
        tx,
        'registry',
        swept.map(({ id }) => id),
      )
  })
}
