import { randomUUID } from 'node:crypto'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { addSeconds, DAY, HOUR } from '@/lib/formats/time'
import type { Transaction } from '@/lib/platform/database/client'
import type { Applicant, IssuedCertificates } from '@/lib/protocol/registration/applicant'
import { changeStatus } from './change-status'
import { type Draft, draftAccessCertificate, draftRegistration } from './drafts'

const RENEW_BEFORE = 30 * DAY

type Held = { id: string; digest: string; certificate: string; expiresAt: Date }

/**
 * Leaves a party with valid certificates that say what is registered, and with no others. A renewed one runs out by
 * itself, so that open requests survive. The caller holds a lock on the party.
 */
export async function certifyParty(
  tx: Transaction<'registry'>,
  applicant: Applicant,
  publicJwk: PublicJwk,
  now: Date,
): Promise<{ issued: IssuedCertificates; renewAt: Date }> {
  const held = await tx.registryCertificate.findMany({
    where: { holder: applicant.id, status: { not: 'revoked' } },
    orderBy: { expiresAt: 'desc' },
  })

  async function provide(draft: Draft): Promise<Held> {
    const { useId, digest, expiresAt } = draft
    const latest = held.find((row) => row.digest === digest && draft.hasSameSigner(row.certificate))
    if (latest && (latest.expiresAt > addSeconds(now, RENEW_BEFORE) || latest.expiresAt >= expiresAt)) return latest
    const id = randomUUID()
    const row = { id, holder: applicant.id, useId, digest, expiresAt, status: 'valid', ...(await draft.sign(id)) }
    await tx.registryCertificate.createMany({ data: row })
    return row
  }

  const access = await provide(await draftAccessCertificate(applicant, publicJwk, now))
  const registrations = []
  for (const use of applicant.intendedUses) {
    registrations.push({ ...(await provide(await draftRegistration(applicant, use, now))), useId: use.id })
  }

  // Last: this locks the status list, which signing draws from on another connection.
  const current = [access, ...registrations]
  const isRight = (row: Held) => current.some(({ digest }) => digest === row.digest)
  await changeStatus(
    tx,
    held.filter((row) => !isRight(row)),
    'superseded',
    now,
  )
  await changeStatus(tx, held.filter(isRight), undefined, now)

  const firstEnd = new Date(Math.min(...current.map(({ expiresAt }) => expiresAt.getTime())))
  const due = addSeconds(firstEnd, -RENEW_BEFORE)
  return {
    issued: {
      chain: [access.certificate],
      registrations: registrations.map(({ useId, certificate }) => ({ useId, certificate })),
    },
    // Past only while the registrar's own certificate waits for its renewal.
    renewAt: due > now ? due : addSeconds(now, HOUR),
  }
}
