import { randomUUID } from 'node:crypto'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { database } from '@/lib/platform/database/client'
import { PIN_TRIES } from '@/lib/protocol/wallet-backend/pin-tries'
import { pinDigest } from './pin-digest'
import { newPinSession, type PinSession, sessionDigest } from './pin-session'

export async function createAccount(instanceId: string, pinKey: PublicJwk, now: Date): Promise<PinSession> {
  const session = newPinSession(randomUUID(), now)
  await database('signer').signerAccount.create({
    data: {
      id: session.accountId,
      instanceId,
      pinDigest: await pinDigest(session.accountId, pinKey),
      triesLeft: PIN_TRIES,
      sessionDigest: sessionDigest(session),
      sessionExpiresAt: session.expiresAt,
    },
  })
  return session
}
