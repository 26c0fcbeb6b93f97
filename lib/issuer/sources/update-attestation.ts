import { z } from 'zod'
import type { Transaction } from '@/lib/platform/database/client'
import { validate } from '@/lib/platform/http/read-body'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { PERSON_KEY } from '../keys'
import { changeRecords } from '../lifecycle/change-record'
import { createOffer } from '../offers/create-offer'
import { type CreatedOffer, MAX_OFFER_LIFETIME, offerRequestSchema } from '../offers/offer-request'
import { subjectDigest } from '../person-digest'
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
  const holder = { personDigest: await subjectDigest(source.id, update.subject), type: type.id }
  const updateDigest = await keyedDigest(PERSON_KEY, `update ${holder.personDigest} ${JSON.stringify(claims)}`)

  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${holder.personDigest}, 0))`
  const living = await tx.issuerRecord.findMany({
    where: { ...holder, revokedAt: null, expiresAt: { gt: now } },
    omit: { sealedClaims: true },
    orderBy: { createdAt: 'desc' },
  })
  const [newest] = living
  if (!newest || newest.updateDigest === updateDigest) return { affected: 0 }

  const affected = await changeRecords(tx, holder, { event: 'revoke', cause: 'updated' }, now)
  const dates = { valid_from: newest.startsAt?.toISOString(), valid_until: newest.expiresAt.toISOString() }
  const offer = await createOffer(
    tx,
    source,
    offerRequestSchema.parse({ ...update, ...dates, expires_in: MAX_OFFER_LIFETIME }),
    now,
  )
  const suspendedBy = living.some((record) => record.suspendedBy.includes('source')) ? ['source'] : []
  await tx.issuerRecord.update({ where: { id: offer.id }, data: { updateDigest, suspendedBy } })
  return { affected, offer }
}
