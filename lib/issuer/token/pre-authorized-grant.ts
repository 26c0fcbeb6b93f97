import { z } from 'zod'
import { database, transaction } from '@/lib/platform/database/client'
import { HttpError, invalidRequest } from '@/lib/platform/http/http-error'
import { validate } from '@/lib/platform/http/read-body'
import { spendOnce } from '@/lib/platform/spend-once'
import { needsKeyAttestation } from '../configurations'
import { findOpenOffer, type OpenOffer, txCodeDigest } from '../offers/offer'
import { OFFER_CLOSED, redeemOffer } from '../offers/redeem-offer'
import { clientOf, earnsSeedCredential, type GrantType, invalidGrant, proofsOf } from './grant'
import { createSeedCredential } from './seed-credential'

const grantSchema = z.object({ 'pre-authorized_code': z.string(), tx_code: z.string().optional() })

export const preAuthorizedGrant: GrantType = async (request) => {
  const { 'pre-authorized_code': code, tx_code } = validate(grantSchema, request.form)
  const offer = await findOpenOffer({ code }, request.now)
  // An issuer state must not serve as a pre-authorized code: that would skip the PID. Nor may an offer from before
  // its type came to need one.
  if (offer?.grantType !== 'pre-authorized_code' || offer.configuration.type.pid_required)
    throw invalidGrant(OFFER_CLOSED)
  if (needsKeyAttestation(offer.configuration)) clientOf(request)
  if ((tx_code === undefined) !== (offer.txCodeDigest === null)) {
    throw invalidRequest(tx_code === undefined ? 'This offer needs a tx_code.' : 'This offer has no tx_code.')
  }

  // Before the transaction code, so that a replayed request costs no try.
  await spendOnce(...proofsOf(request))
  if (tx_code !== undefined) await checkTxCode(offer, tx_code)

  const entitlement = await transaction('issuer', (tx) => redeemOffer(tx, { offerId: offer.recordId }, request))
  const grant = { ...entitlement, configurationIds: [offer.configurationId], detailedIds: [] }
  return {
    grant,
    seedCredential: earnsSeedCredential(request) ? await createSeedCredential(grant, request) : undefined,
  }
}

/** One statement compares and counts, so no guess goes uncounted. */
async function checkTxCode({ recordId, txCodeDigest: stored }: OpenOffer, txCode: string): Promise<void> {
  const digest = await txCodeDigest(recordId, txCode, stored ?? undefined)
  const [outcome] = await database('issuer').$queryRaw<{ is_right: boolean; tries_left: number }[]>`
    UPDATE issuer_offer SET tries_left = CASE WHEN tx_code_digest = ${digest} THEN tries_left ELSE tries_left - 1 END
    WHERE record_id = ${recordId}::uuid AND tries_left > 0 AND code_digest IS NOT NULL
    RETURNING tx_code_digest = ${digest} AS is_right, tries_left`
  if (!outcome) throw invalidGrant(OFFER_CLOSED)
  if (!outcome.is_right)
    throw new HttpError(400, 'invalid_grant', 'The tx_code is wrong.', { members: { tries_left: outcome.tries_left } })
}
