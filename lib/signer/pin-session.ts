import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'

export const PIN_SESSION_LIFETIME = 5 * MINUTE

/** What the signer knows of a caller who has proven the PIN, in this call or shortly before. */
export type PinSession = {
  id: string
  accountId: string
  expiresAt: Date
  pinIsFresh: boolean
}

export const sessionDigest = ({ id }: Pick<PinSession, 'id'>): string => sha256Base64Url(id)

export function newPinSession(accountId: string, now: Date): PinSession {
  return { id: randomToken(), accountId, expiresAt: addSeconds(now, PIN_SESSION_LIFETIME), pinIsFresh: true }
}

/** An account has one session: the next right PIN replaces it, and a locked PIN ends it. */
export async function resumePinSession(instanceId: string, id: string, now: Date): Promise<PinSession | undefined> {
  const account = await database('signer').signerAccount.findUnique({
    where: { instanceId, sessionDigest: sessionDigest({ id }), sessionExpiresAt: { gt: now }, triesLeft: { gt: 0 } },
    select: { id: true, sessionExpiresAt: true },
  })
  return account ? { id, accountId: account.id, expiresAt: account.sessionExpiresAt, pinIsFresh: false } : undefined
}
