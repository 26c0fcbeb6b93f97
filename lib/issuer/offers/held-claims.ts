import { fromBase64Url, fromUtf8, utf8 } from '@/lib/formats/bytes'
import type { Claims } from '@/lib/formats/credential'
import { database, type Transaction, transaction } from '@/lib/platform/database/client'
import { decrypt, encrypt } from '@/lib/platform/keys/aes-gcm'
import { claimsSchema, offerClaims } from './offer'

// Once an offer is used, its claims are encrypted under a key that only the wallet's tokens hold.

/** Moves the claims out of the offer and deletes that. False while the source has yet to supply them. */
export async function handOverClaims(tx: Transaction<'issuer'>, recordId: string, claimsKey: string): Promise<boolean> {
  const [offer] = await tx.$queryRaw<{ sealed_claims: string }[]>`
    DELETE FROM issuer_offer WHERE record_id = ${recordId}::uuid AND NOT awaits_claims RETURNING sealed_claims`
  const claims = offer && (await offerClaims.open(offer.sealed_claims, recordId))
  if (!claims) return false
  const sealedClaims = encrypt(fromBase64Url(claimsKey), utf8(JSON.stringify(claims)), recordId)
  await tx.issuerRecord.updateMany({ where: { id: recordId }, data: { sealedClaims } })
  return true
}

export const lockRecord = (tx: Transaction<'issuer'>, recordId: string): Promise<unknown> =>
  tx.$queryRaw`SELECT 1 AS locked FROM issuer_record WHERE id = ${recordId}::uuid FOR NO KEY UPDATE`

/** `deferred` while the source has yet to supply them; undefined once the record has ended. */
export async function heldClaims(
  recordId: string,
  claimsKey: string,
  now: Date,
): Promise<Claims | 'deferred' | undefined> {
  const record = await database('issuer').issuerRecord.findUnique({
    where: { id: recordId },
    select: { sealedClaims: true, offer: { select: { awaitsClaims: true, expiresAt: true } } },
  })
  if (record?.sealedClaims) {
    const plaintext = decrypt(fromBase64Url(claimsKey), record.sealedClaims, recordId)
    return plaintext && claimsSchema.parse(JSON.parse(fromUtf8(plaintext)))
  }
  if (!record?.offer || record.offer.expiresAt <= now) return undefined
  if (record.offer.awaitsClaims) return 'deferred'

  await transaction('issuer', (tx) => lockRecord(tx, recordId).then(() => handOverClaims(tx, recordId, claimsKey)))
  return heldClaims(recordId, claimsKey, now)
}
