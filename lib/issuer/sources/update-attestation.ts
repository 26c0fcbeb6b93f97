import { z } from 'zod'
import type { Transaction } from '@/lib/platform/database/client'
import { validate } from '@/lib/platform/http/read-body'
import { keyedDigests } from '@/lib/platform/keys/keyed-digest'
import { PERSON_KEY } from '../keys'
import { changeRecords } from '../lifecycle/change-record'
import { createOffer } from '../offers/create-offer'
import { type CreatedOffer, MAX_OFFER_LIFETIME, offerRequestSchema } from '../offers/offer-request'
import { lockPerson, subjectDigests } from '../person-digest'
import { claimsSchemaOf } from '../types/claim-values'
import { attestationOf, type Source } from './source'

export type Update = { subject: string; credential_configuration_id: string; claims: unknown }

/**
 * Revokes a subject's attestation and offers one with the new claims, the same dates and the source's suspension.
 * A repeat finds the replacement that it made, and leaves it be.
 */
export async function updateAttestation(
  tx: Transaction<'issuer'>,
  source: Source,
  update: Update,
  now: Date,
): Promise<{ affected: number; offer?: CreatedOffer }> {
  const { type } = await attestationOf(source, update.credential_configuration_id)
  const { claims } = validate(z.object({ claims: claimsSchemaOf(type) }), update)
  const person = await subjectDigests(source.id, update.subject)
  const holder = { personDigest: { in: person.all }, type: type.id }
  const updates = await keyedDigests(PERSON_KEY, `update ${person.first} ${JSON.stringify(claims)}`)

  await lockPerson(tx, person)
  const living = await tx.issuerRecord.findMany({
    where: { ...holder, revokedAt: null, expiresAt: { gt: now } },
    omit: { sealedClaims: true },
    orderBy: { createdAt: 'desc' },
  })
  const [newest] = living
  if (!newest || updates.all.includes(newest.updateDigest ?? '')) return { affected: 0 }

  const affected = await changeRecords(tx, holder, { event: 'revoke', cause: 'updated' }, now)
  const dates = { valid_from: newest.startsAt?.toISOString(), valid_until: newest.expiresAt.toISOString() }
  const offer = await createOffer(
    tx,
    source,
    offerRequestSchema.parse({ ...update, ...dates, expires_in: MAX_OFFER_LIFETIME }),
    now,
  )
  const suspendedBy = living.some((record) => record.suspendedBy.includes('source')) ? ['source'] : []
  await tx.issuerRecord.update({ where: { id: offer.id }, data: { updateDigest: updates.current, suspendedBy } })
  return { affected, offer }
}
