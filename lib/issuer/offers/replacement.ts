import type { Transaction } from '@/lib/platform/database/client'

// The holder of an updated credential can fetch one offer, its replacement, and never a later one: by then the wallet
// may be someone else's.

type Holder = { personDigest: { in: string[] }; type: string }

/** Makes a new offer the replacement of what was updated before it, also past replacements that no one fetched. */
export async function linkReplacement(
  tx: Transaction<'issuer'>,
  { personDigest, type }: Holder,
  offerId: string,
): Promise<void> {
  const updated = { personDigest, type, revocationReason: 'updated' }
  const unlinked = await tx.issuerRecord.findMany({
    where: { ...updated, replacedBy: null },
    select: { id: true, firstIssuedAt: true },
  })
  if (unlinked.length === 0) return
  const neverFetched = unlinked.filter(({ firstIssuedAt }) => !firstIssuedAt).map(({ id }) => id)
  await tx.issuerRecord.updateMany({
    where: { ...updated, OR: [{ replacedBy: null }, { replacedBy: { in: neverFetched } }] },
    data: { replacedBy: offerId },
  })
}

/** After a revocation no replacement follows. A record that names itself has none. */
export async function expectNoReplacement(
  tx: Transaction<'issuer'>,
  digests: string[],
  type: string | undefined,
): Promise<void> {
  await tx.$executeRaw`
    UPDATE issuer_record SET replaced_by = id
    WHERE person_digest = ANY (${digests}::text[]) AND revocation_reason = 'updated' AND type = coalesce(${type ?? null}, type)`
}
