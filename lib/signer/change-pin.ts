import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { pinDigest } from './pin-digest'
import { type PinSession, sessionDigest } from './pin-session'

/** Keys hang on the account, not on the PIN, so they all stay. */
export async function changePin(session: PinSession, newPinKey: PublicJwk): Promise<void> {
  const pinRequired = new HttpError(403, 'pin_required', 'The PIN changes only in a call that proves the old one.')
  if (!session.pinIsFresh) throw pinRequired
  const { count } = await database('signer').signerAccount.updateMany({
    where: { id: session.accountId, sessionDigest: sessionDigest(session), triesLeft: { gt: 0 } },
    data: { pinDigest: await pinDigest(session.accountId, newPinKey) },
  })
  if (count === 0) throw pinRequired
}
