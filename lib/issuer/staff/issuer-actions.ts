import { z } from 'zod'
import { notFound } from '@/lib/accounts/access'
import { type Action, sessionAction } from '@/lib/accounts/actions/action'
import { audit, caseReferenceSchema } from '@/lib/accounts/staff/audit-log'
import { database, type Transaction, transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { type Change, changeRecords, type RecordFilter } from '../lifecycle/change-record'
import { createOffer } from '../offers/create-offer'
import { offerRequestSchema } from '../offers/offer-request'
import { applyEvent, eventSchema } from '../sources/apply-event'
import { listSources, type Source } from '../sources/source'
import { supplyClaims } from '../sources/supply-claims'
import { PID_TYPE_ID } from '../types/credential-type'

// Audit entries name no subject and no record: both point to a person, and the log is never purged.

const SUPPORT = { access: 'support', fresh: true } as const
const BATCH_SIZE = 200

const audited = <T>(work: (tx: Transaction<'issuer' | 'account'>) => Promise<T>): Promise<T> =>
  transaction(['issuer', 'account'], work)

async function sourceOf(id: string): Promise<Source> {
  const source = (await listSources()).find((known) => known.id === id)
  if (!source) throw notFound('source')
  return source
}

const forSource = { source_id: z.guid(), case_reference: caseReferenceSchema }

const makeOffer = sessionAction(
  SUPPORT,
  z.object({ ...forSource, offer: offerRequestSchema }),
  async ({ visitor, now }, input) => {
    const source = await sourceOf(input.source_id)
    return audited(async (tx) => {
      const offer = await createOffer(tx, source, input.offer, now)
      const details = {
        source: source.name,
        type: input.offer.credential_configuration_id,
        case_reference: input.case_reference,
      }
      await audit(tx, { actor: visitor.account, action: 'made_offer', details })
      return offer
    })
  },
)

const completeOffer = sessionAction(
  SUPPORT,
  z.object({ ...forSource, id: z.guid(), claims: z.unknown() }),
  async ({ visitor, now }, input) => {
    const source = await sourceOf(input.source_id)
    return audited(async (tx) => {
      const result = await supplyClaims(tx, source, input.id, input.claims, now)
      await audit(tx, {
        actor: visitor.account,
        action: 'completed_offer',
        details: { source: source.name, case_reference: input.case_reference },
      })
      return result
    })
  },
)

const reportEvent = sessionAction(
  SUPPORT,
  z.object({ ...forSource, report: eventSchema }),
  async ({ visitor, now }, input) => {
    const source = await sourceOf(input.source_id)
    return audited(async (tx) => {
      const result = await applyEvent(tx, source, input.report, now)
      const details = {
        source: source.name,
        event: input.report.event,
        credentials: result.affected,
        case_reference: input.case_reference,
      }
      await audit(tx, { actor: visitor.account, action: 'reported_event', details })
      return result
    })
  },
)

export const STAFF_CAUSES = ['key_compromise', 'user_request', 'updated', 'withdrawn', 'death', 'order'] as const

const changeCredential = sessionAction(
  SUPPORT,
  z.object({
    id: z.guid(),
    change: z.enum(['suspend', 'unsuspend', ...STAFF_CAUSES]),
    case_reference: caseReferenceSchema,
  }),
  ({ visitor, now }, { id, change: name, case_reference }) =>
    audited(async (tx) => {
      const record = await tx.issuerRecord.findUnique({ where: { id }, select: { type: true } })
      if (!record) throw notFound('credential')
      const change: Change =
        name === 'suspend' || name === 'unsuspend' ? { event: name, by: 'source' } : { event: 'revoke', cause: name }
      if ((await changeRecords(tx, { id }, change, now)) === 0) {
        throw new HttpError(409, 'wrong_state', 'This cannot be done to the credential as it stands.')
      }
      await audit(tx, {
        actor: visitor.account,
        action: 'changed_credential',
        details: { type: record.type, change: name, case_reference },
      })
    }),
)

const incidentSchema = z
  .object({
    cause: z.enum(['identity_breach', 'key_compromise']),
    identity_source: z
      .string()
      .regex(/^[\x21-\x7e]{1,500}$/)
      .optional(),
    from: z.iso.datetime({ offset: true }),
    until: z.iso.datetime({ offset: true }),
  })
  .refine(({ from, until }) => new Date(from) <= new Date(until), { path: ['until'], error: 'must not be before from' })
  .refine((incident) => (incident.cause === 'identity_breach') === Boolean(incident.identity_source), {
    path: ['identity_source'],
    error: 'is needed for a breach, and only there',
  })

/** A breach reaches the PIDs identified there in that time; a stolen signing key, whatever may have got copies in it. */
function hitBy({ cause, identity_source, from, until }: z.infer<typeof incidentSchema>): RecordFilter {
  return cause === 'identity_breach'
    ? { type: PID_TYPE_ID, identitySource: identity_source, createdAt: { gte: from, lte: until } }
    : { firstIssuedAt: { lte: until }, lastIssuedAt: { gte: from } }
}

const countHit = (incident: z.infer<typeof incidentSchema>, now: Date): Promise<number> =>
  database('issuer').issuerRecord.count({ where: { ...hitBy(incident), revokedAt: null, expiresAt: { gt: now } } })

const previewIncident = sessionAction({ access: 'admin' }, incidentSchema, async ({ visitor, now }, incident) => {
  const credentials = await countHit(incident, now)
  await audit(database('account'), {
    actor: visitor.account,
    action: 'previewed_incident',
    details: { ...incident, credentials },
  })
  return { credentials }
})

/** In batches, so that no transaction is long. If it breaks off, doing it again finishes the rest. */
const revokeForIncident = sessionAction(
  { access: 'admin', fresh: true },
  z.intersection(incidentSchema, z.object({ case_reference: caseReferenceSchema })),
  async ({ visitor, now }, incident) => {
    const details = { ...incident, credentials: await countHit(incident, now) }
    await audit(database('account'), { actor: visitor.account, action: 'revoked_for_incident', details })
    let credentials = 0
    while ((await countHit(incident, now)) > 0) {
      credentials += await transaction('issuer', (tx) =>
        changeRecords(tx, hitBy(incident), { event: 'revoke', cause: incident.cause }, now, BATCH_SIZE),
      )
    }
    return { credentials }
  },
)

export const issuerActions: ReadonlyMap<string, Action> = new Map(
  Object.entries({
    'make-offer': makeOffer,
    'complete-offer': completeOffer,
    'report-event': reportEvent,
    'change-credential': changeCredential,
    'preview-incident': previewIncident,
    'revoke-for-incident': revokeForIncident,
  }),
)
