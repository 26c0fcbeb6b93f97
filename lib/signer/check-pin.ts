import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { PIN_TRIES } from '@/lib/protocol/wallet-backend/pin-tries'
import { unknownAccount } from './account-state'
import { pinDigest } from './pin-digest'
import { newPinSession, type PinSession, sessionDigest } from './pin-session'

export async function checkPin(instanceId: string, pinKey: PublicJwk, now: Date): Promise<PinSession> {
  const db = database('signer')
  const account = await db.signerAccount.findUnique({ where: { instanceId }, select: { id: true, pinDigest: true } })
  if (!account) throw unknownAccount()

  const digest = await pinDigest(account.id, pinKey, account.pinDigest)
  const session = newPinSession(account.id, now)

  // One statement compares and counts. So no guess goes uncounted, and a right PIN never lifts a lock.
  const [outcome] = await db.$queryRaw<{ is_right: boolean; tries_left: number }[]>`
    UPDATE signer_account SET
      tries_left = CASE WHEN pin_digest = ${digest} THEN ${PIN_TRIES} ELSE tries_left - 1 END,
      session_digest = CASE WHEN pin_digest = ${digest} THEN ${sessionDigest(session)} ELSE session_digest END,
      session_expires_at =
        CASE WHEN pin_digest = ${digest} THEN ${session.expiresAt.toISOString()}::timestamptz ELSE session_expires_at END
    WHERE id = ${account.id}::uuid AND tries_left > 0
    RETURNING pin_digest = ${digest} AS is_right, tries_left`

  if (!outcome) throw new HttpError(403, 'pin_locked', 'The PIN is locked.', { members: { tries_left: 0 } })
  if (!outcome.is_right) {
    throw new HttpError(403, 'wrong_pin', 'The PIN is wrong.', { members: { tries_left: outcome.tries_left } })
  }
  return session
}
