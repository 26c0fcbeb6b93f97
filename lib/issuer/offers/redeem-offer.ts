import { randomToken } from '@/lib/formats/bytes'
import type { StatusReference } from '@/lib/formats/status-list/reference'
import { addSeconds, toSeconds } from '@/lib/formats/time'
import type { Transaction } from '@/lib/platform/database/client'
import { temporarilyUnavailable } from '@/lib/platform/http/http-error'
import { subjectOf } from '@/lib/platform/status/status-entries'
import { recordAttestations } from '../records'
import { type Entitlement, invalidGrant, type TokenRequest } from '../token/grant'
import { handOverClaims, lockRecord } from './held-claims'
import { isOpen } from './offer'
import { MAX_OFFER_LIFETIME } from './offer-request'

export const OFFER_CLOSED = 'The offer is unknown, has expired or has been used.'

/** Uses the offer up. A deferred one stays, without its code, until the source supplies the claims. */
export async function redeemOffer(
  tx: Transaction<'issuer'>,
  { offerId: recordId, pidStatus }: { offerId: string; pidStatus?: StatusReference },
  { client, dpopKeyStatus, now }: TokenRequest,
): Promise<Entitlement> {
  await lockRecord(tx, recordId)
  const { count } = await tx.issuerOffer.updateMany({
    where: { recordId, ...isOpen(now) },
    data: { codeDigest: null, sealedCode: null, txCodeDigest: null, expiresAt: addSeconds(now, MAX_OFFER_LIFETIME) },
  })
  if (count === 0) throw invalidGrant(OFFER_CLOSED)

  const claimsKey = randomToken()
  await handOverClaims(tx, recordId, claimsKey)
  const { startsAt, expiresAt, suspendedBy } = await tx.issuerRecord.update({
    where: { id: recordId },
    data: { clientId: client?.clientId, pidHolderDigest: pidStatus && (await holderOfPid(tx, pidStatus)) },
  })
  // This undoes the transaction, so the offer is still there when the suspension is lifted.
  if (suspendedBy.length > 0) throw temporarilyUnavailable('The credential is suspended. The offer stays open.')
  await recordAttestations(tx, recordId, [client?.status, dpopKeyStatus], now)
  if (pidStatus)
    await recordAttestations(
      tx,
      recordId,
      [{ reference: pidStatus, maintainedUntil: toSeconds(expiresAt) }],
      now,
      'issuers',
    )
  return { recordId, startsAt: startsAt?.toISOString(), endsAt: expiresAt.toISOString(), content: { claimsKey } }
}

async function holderOfPid(tx: Transaction<'issuer'>, status: StatusReference): Promise<string | undefined> {
  const id = await subjectOf(tx, 'issuer', status)
  return id && (await tx.issuerRecord.findUnique({ where: { id }, select: { personDigest: true } }))?.personDigest
}
