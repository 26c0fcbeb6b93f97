import { z } from 'zod'
import type { Transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { type Change, changeRecords } from '../lifecycle/change-record'
import { type CreatedOffer, subjectSchema } from '../offers/offer-request'
import { expectNoReplacement } from '../offers/replacement'
import { pidHolderDigests, subjectDigests } from '../person-digest'
import { PID_TYPE_ID } from '../types/credential-type'
import { configurationFor, type Source } from './source'
import { updateAttestation } from './update-attestation'

/** The body of `POST /issuer/v1/events`. Strict, since a misspelt configuration would reach all of a subject's credentials. */
export const eventSchema = z
  .strictObject({
    subject: subjectSchema,
    credential_configuration_id: z.string().optional(),
    event: z.enum(['suspended', 'unsuspended', 'revoked', 'updated', 'deceased']),
    reason: z.enum(['withdrawn', 'key_compromise', 'user_request', 'order']).optional(),
    claims: z.unknown().optional(),
  })
  .refine(({ event, reason }) => !reason || event === 'revoked', {
    path: ['reason'],
    error: 'goes with the event revoked only',
  })
  .refine((body) => body.claims === undefined || (body.event === 'updated' && body.credential_configuration_id), {
    path: ['claims'],
    error: 'go with the event updated and a credential_configuration_id only',
  })

export type SourceEvent = z.infer<typeof eventSchema>

function changeFor({ event, reason = 'withdrawn' }: SourceEvent): Change {
  if (event === 'suspended' || event === 'unsuspended')
    return { event: event === 'suspended' ? 'suspend' : 'unsuspend', by: 'source' }
  return { event: 'revoke', cause: ({ revoked: reason, updated: 'updated', deceased: 'death' } as const)[event] }
}

/** A subject's digest includes its source, so no source can reach another's. A change holds for every format of a type. */
export async function applyEvent(
  tx: Transaction<'issuer'>,
  source: Source,
  body: SourceEvent,
  now: Date,
): Promise<{ affected: number; offer?: CreatedOffer }> {
  const { subject, credential_configuration_id: configurationId, claims } = body
  const configuration = configurationId === undefined ? undefined : await configurationFor(source, configurationId)
  const change = changeFor(body)
  if (configuration && !configuration.type && change.event !== 'revoke') {
    throw new HttpError(400, 'not_suspendable', 'event: a PID cannot be suspended.')
  }

  if (claims !== undefined && configurationId) {
    return updateAttestation(tx, source, { subject, credential_configuration_id: configurationId, claims }, now)
  }

  const { all: digests } = await subjectDigests(source.id, subject)
  if (source.identitySource) digests.push(...(await pidHolderDigests(source.identitySource, subject)).all)
  // A death ends all that the source has for the person, whatever is named.
  const type = configuration && body.event !== 'deceased' ? (configuration.type?.id ?? PID_TYPE_ID) : undefined
  const affected = await changeRecords(tx, { personDigest: { in: digests }, type }, change, now)
  if (change.event === 'revoke' && change.cause !== 'updated') await expectNoReplacement(tx, digests, type)
  return { affected }
}
