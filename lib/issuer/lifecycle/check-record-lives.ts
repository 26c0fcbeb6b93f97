import { config } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { specimenSource } from '../identity/specimen-source'
import { linkToOpenOffer } from '../offers/offer'
import { stateOf } from './record-state'

/**
 * A suspended credential still gets a token, with which its holder can resume it. For one that has ended, the refusal
 * tells its holder why, and after an update where the new one is.
 */
export async function checkRecordLives(recordId: string, now: Date): Promise<void> {
  const record = await database('issuer').issuerRecord.findUnique({
    where: { id: recordId },
    omit: { sealedClaims: true },
  })
  // The database may have served a demo before.
  if (record?.identitySource === specimenSource.name && config().mode === 'production') {
    throw new HttpError(400, 'invalid_grant', 'A PID from a specimen card is not renewed in production.')
  }
  if (record && !['revoked', 'expired'].includes(stateOf(record, now))) return

  const cause = record?.revocationReason ?? undefined
  const members = {
    cause,
    offer_url: record?.replacedBy ? await linkToOpenOffer(record.replacedBy, now) : undefined,
  }
  throw new HttpError(400, 'invalid_grant', 'The credential has been revoked or has expired.', { members })
}
