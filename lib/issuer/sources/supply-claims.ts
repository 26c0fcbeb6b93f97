import { z } from 'zod'
import type { Transaction } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { HttpError } from '@/lib/platform/http/http-error'
import { validate } from '@/lib/platform/http/read-body'
import { lockRecord } from '../offers/held-claims'
import { offerClaims } from '../offers/offer'
import { claimsSchemaOf } from '../types/claim-values'
import { attestationOf, type Source } from './source'

const noSuchOffer = (): HttpError => new HttpError(404, 'not_found', 'There is no such offer, or it has ended.')

/** Completes a deferred offer. A repeat changes nothing, so what was supplied first is what is issued. */
export async function supplyClaims(
  tx: Transaction<'issuer'>,
  source: Source,
  id: string,
  given: unknown,
  now: Date,
): Promise<{ supplied: boolean }> {
  if (!isId(id)) throw noSuchOffer()
  await lockRecord(tx, id)
  const record = await tx.issuerRecord.findUnique({
    where: { id, sourceId: source.id, revokedAt: null },
    include: { offer: true },
  })
  if (!record || (record.offer && record.offer.expiresAt <= now)) throw noSuchOffer()
  const { offer } = record
  if (!offer?.awaitsClaims) return { supplied: false }

  const { type } = await attestationOf(source, offer.configurationId)
  const { claims } = validate(z.object({ claims: claimsSchemaOf(type) }), { claims: given })
  // The PID may have been compared with these already.
  const earlier = await offerClaims.open(offer.sealedClaims, id)
  const changed = type.claims.find(({ name, matches_pid }) => matches_pid && claims[name] !== earlier?.[name])
  if (changed) throw new HttpError(409, 'holder_changed', `claims.${changed.name}: must be as in the offer.`)

  await tx.issuerOffer.update({
    where: { recordId: id },
    data: { sealedClaims: await offerClaims.seal(claims, id), awaitsClaims: false },
  })
  return { supplied: true }
}
