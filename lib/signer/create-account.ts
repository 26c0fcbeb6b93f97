import { randomUUID } from 'node:crypto'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import type { Transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { PIN_TRIES } from '@/lib/protocol/wallet-backend/pin-tries'
import { pinDigest } from './pin-digest'
import { newPinSession, type PinSession, sessionDigest } from './pin-session'

export async function createAccount(
  tx: Transaction<'signer'>,
  instanceId: string,
  pinKey: PublicJwk,
  now: Date,
): Promise<PinSession> {
  const session = newPinSession(randomUUID(), now)
  const { count } = await tx.signerAccount.createMany({
    skipDuplicates: true,
    data: {
      id: session.accountId,
      instanceId,
      pinDigest: await pinDigest(session.accountId, pinKey),
      triesLeft: PIN_TRIES,
      sessionDigest: sessionDigest(session),
      sessionExpiresAt: session.expiresAt,
    },
  })
  if (count === 0) throw new HttpError(409, 'account_exists', 'This wallet has a PIN already.')
  return session
}
