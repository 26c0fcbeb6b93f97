import { database } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { HttpError } from '@/lib/platform/http/http-error'
import { sealer } from '@/lib/platform/keys/sealed'
import {
  ERASURE_EVENT,
  type Erasure,
  type ErasureOutcome,
  type ErasureSubject,
  erasureSchema,
  erasureSubjectSchema,
} from '@/lib/protocol/verifier-api/erasures'
import { DATA_KEY } from '../keys'
import { dropResultsAbout } from './drop-results'

const LISTED = 100

const subjects = sealer(DATA_KEY, 'erasure subject', erasureSubjectSchema)

type Row = {
  id: string
  status: string
  identifiedBy: string
  sealedSubject: string | null
  createdAt: Date
  answeredAt: Date | null
}

export const describeErasure = async (row: Row): Promise<Erasure> =>
  erasureSchema.parse({
    id: row.id,
    status: row.status,
    identified_by: row.identifiedBy,
    subject: row.sealedSubject ? await subjects.open(row.sealedSubject, row.id) : undefined,
    created_at: row.createdAt.toISOString(),
    answered_at: row.answeredAt?.toISOString(),
  })

export async function findErasure(partyId: string, id: string): Promise<Erasure | undefined> {
  const where = { id, relyingPartyId: partyId }
  const row = isId(id) && (await database('verifier').verifierErasure.findUnique({ where }))
  return row ? describeErasure(row) : undefined
}

export async function requireErasure(partyId: string, id: string): Promise<Erasure> {
  const erasure = await findErasure(partyId, id)
  if (!erasure) throw new HttpError(404, 'not_found', 'There is no such erasure.')
  return erasure
}

export async function listErasures(relyingPartyId: string): Promise<Erasure[]> {
  const table = database('verifier').verifierErasure
  const open = await table.findMany({
    where: { relyingPartyId, status: 'open' },
    orderBy: { createdAt: 'asc' },
    take: LISTED,
  })
  const answered = await table.findMany({
    where: { relyingPartyId, status: { not: 'open' }, id: { notIn: open.map(({ id }) => id) } },
    orderBy: { createdAt: 'desc' },
    take: LISTED - open.length,
  })
  return Promise.all([...open, ...answered].map(describeErasure))
}

/**
 * Deletes what the verifier holds of a person, and tells the Relying Party. One statement uses up the request that
 * identified them, deletes their pseudonym and queues the webhooks, so confirming twice makes one erasure.
 */
export async function openErasure(partyId: string, id: string, subject: ErasureSubject, now: Date): Promise<void> {
  await dropResultsAbout(subject, { partyId, exceptId: id, madeBefore: now, isOnlyOne: false }, now)
  await database('verifier').$executeRaw`
    WITH used AS (
      DELETE FROM verifier_request WHERE id = ${id}::uuid AND relying_party_id = ${partyId}::uuid
        AND for_erasure AND status = 'verified'
      RETURNING id, relying_party_id
    ), opened AS (
      INSERT INTO verifier_erasure (id, relying_party_id, status, identified_by, sealed_subject, created_at)
      SELECT id, relying_party_id, 'open', ${subject.pseudonym_id ? 'pseudonym' : 'attributes'},
        ${await subjects.seal(subject, id)}, ${now.toISOString()}::timestamptz
      FROM used RETURNING id, relying_party_id
    ), invalidated AS (
      DELETE FROM verifier_pseudonym
      WHERE id = ${subject.pseudonym_id ?? null} AND relying_party_id IN (SELECT relying_party_id FROM used)
    )
    INSERT INTO verifier_webhook_delivery (id, webhook_id, erasure_id, type, due_at)
    SELECT gen_random_uuid(), webhook.id, opened.id, ${ERASURE_EVENT}, now()
    FROM opened JOIN verifier_webhook webhook USING (relying_party_id)
    FOR KEY SHARE OF webhook`
}

/** The first answer stands, however late it is. Giving it again is no fault. */
export async function answerErasure(partyId: string, id: string, outcome: ErasureOutcome, now: Date): Promise<Erasure> {
  const { subject, created_at: createdAt } = await requireErasure(partyId, id)
  if (subject && outcome === 'erased') {
    await dropResultsAbout(subject, { partyId, exceptId: id, madeBefore: new Date(createdAt), isOnlyOne: true }, now)
  }
  await database('verifier').verifierErasure.updateMany({
    where: { id, status: 'open' },
    data: { status: outcome, sealedSubject: null, answeredAt: now },
  })
  const erasure = await requireErasure(partyId, id)
  if (erasure.status === outcome) return erasure
  throw new HttpError(409, 'erasure_answered', `The erasure has the answer ${erasure.status}, which cannot be changed.`)
}
