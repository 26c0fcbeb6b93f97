import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { database, sql } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { versionOf } from '@/lib/platform/keys/keyed-digest'
import { PIN_TRIES } from '@/lib/protocol/wallet-backend/pin-tries'
import { unknownAccount } from './account-state'
import { pinDigests } from './pin-digest'
import { newPinSession, type PinSession, sessionDigest } from './pin-session'

export async function checkPin(instanceId: string, pinKey: PublicJwk, now: Date): Promise<PinSession> {
  const db = database('signer')
  const account = await db.signerAccount.findUnique({ where: { instanceId }, select: { id: true, pinDigest: true } })
  if (!account) throw unknownAccount()

  // Before anything is counted, so that a key store that is away costs no try.
  const { current, all } = await pinDigests(account.id, pinKey, account.pinDigest)
  const isRight = sql`pin_digest = ANY (${all}::text[])`
  const session = newPinSession(account.id, now)

  // One statement compares and counts. So no guess goes uncounted, and a right PIN never lifts a lock.
  // A right PIN also moves its digest on to the version of the key that is in use, and never back.
  const [outcome] = await db.$queryRaw<{ is_right: boolean; tries_left: number }[]>`
    UPDATE signer_account SET
      pin_digest = CASE WHEN ${isRight} AND split_part(pin_digest, '.', 1)::int < ${versionOf(current)}::int
        THEN ${current} ELSE pin_digest END,
      tries_left = CASE WHEN ${isRight} THEN ${PIN_TRIES} ELSE tries_left - 1 END,
      session_digest = CASE WHEN ${isRight} THEN ${sessionDigest(session)} ELSE session_digest END,
      session_expires_at =
        CASE WHEN ${isRight} THEN ${session.expiresAt.toISOString()}::timestamptz ELSE session_expires_at END
    WHERE id = ${account.id}::uuid AND tries_left > 0
    RETURNING ${isRight} AS is_right, tries_left`

  if (!outcome) throw new HttpError(403, 'pin_locked', 'The PIN is locked.', { members: { tries_left: 0 } })
  if (!outcome.is_right) {
    throw new HttpError(403, 'wrong_pin', 'The PIN is wrong.', { members: { tries_left: outcome.tries_left } })
  }
  return session
}
