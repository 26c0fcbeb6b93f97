import { database, type Transaction } from '@/lib/platform/database/client'
import { trustAddress, verifierAddress } from '@/lib/platform/identifiers'
import type { IssuedCertificates } from '@/lib/protocol/registration/applicant'
import type { RelyingParty } from '../relying-parties/relying-party'
import { findCertification } from './certification'
import { saveImported } from './save-imported'

export type Certified = { keyVersion: number; issued: IssuedCertificates; renewAt: Date }

/** Raised when the same record comes to need other certificates, as for the erasure use, so that all are looked at. */
const EDITION = 2

/** Certificates name both. */
const namedAddresses = (): string => `${trustAddress()} ${verifierAddress()} ${EDITION}`

/** Notes that the registry has acted on this revision of the party, and keeps what it issued, if anything. */
export async function recordSync(
  tx: Transaction<'verifier'>,
  { id, revision, intendedUses }: RelyingParty,
  certified: Certified | undefined,
  now: Date,
): Promise<void> {
  const before = await findCertification(id, tx)
  const row = { revision, registry: namedAddresses(), renewAt: null, ...certified }
  await tx.verifierCertification.upsert({
    where: { relyingPartyId: id },
    create: { relyingPartyId: id, ...row },
    update: row,
  })

  // What was imported for another key, or for a use that is gone, is of no more use.
  if (!certified || !before?.imported) return
  const { chain, registrations } = before.imported
  const kept = registrations.filter(({ useId }) => intendedUses.some((use) => use.id === useId))
  if (before.keyVersion !== certified.keyVersion) await saveImported(tx, id, undefined, now)
  else if (kept.length < registrations.length) await saveImported(tx, id, { chain, registrations: kept }, now)
}

/** Parties that are new, changed, deleted, due for renewal, or certified under another address of registry or verifier. */
export async function partiesOutOfSync(now: Date): Promise<string[]> {
  const rows = await database('verifier').$queryRaw<{ id: string }[]>`
    SELECT coalesce(party.id, certified.relying_party_id) AS id
    FROM verifier_relying_party party FULL JOIN verifier_certification certified ON certified.relying_party_id = party.id
    WHERE party.revision IS DISTINCT FROM certified.revision OR certified.registry <> ${namedAddresses()}
      OR certified.renew_at <= ${now.toISOString()}::timestamptz`
  return rows.map(({ id }) => id)
}
