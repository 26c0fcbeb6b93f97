import { randomUUID } from 'node:crypto'
import { randomBytes, toBase64Url } from '@/lib/formats/bytes'
import { database, isForeignKeyViolation } from '@/lib/platform/database/client'
import { keyStore, requireKey } from '@/lib/platform/keys/key-ring'
import type { RemoteKey } from '@/lib/protocol/wallet-backend/calls'
import { unknownAccount } from './account-state'
import { handles, type KeyPurpose, seeds } from './handle'
import { WRAPPING_KEY } from './keys'
import { type PinSession, sessionDigest } from './pin-session'

/** One batch of keys from a `c_seed` of its own. Only the encrypted seed is kept. */
export async function createKeys(session: PinSession, purpose: KeyPurpose, count: number): Promise<RemoteKey[]> {
  const seedId = randomUUID()
  const seed = randomBytes(32)
  const wrappingKey = keyStore().createWrappingKey && (await requireKey(WRAPPING_KEY)).reference
  const keys = await keyStore().createHolderKeys(seed, count, wrappingKey)

  await database('signer')
    .signerSeed.createMany({
      data: {
        id: seedId,
        accountId: session.accountId,
        sealedSeed: await seeds.seal(toBase64Url(seed), seedId),
        sessionDigest: sessionDigest(session),
      },
    })
    .catch((error) => {
      throw isForeignKeyViolation(error) ? unknownAccount() : error
    })
  return Promise.all(
    keys.map(async ({ locator, publicJwk }) => ({
      handle: await handles.seal({ seedId, purpose, locator: toBase64Url(locator) }, session.accountId),
      jwk: publicJwk,
    })),
  )
}

export async function createKey(session: PinSession, purpose: KeyPurpose): Promise<RemoteKey> {
  const [key] = await createKeys(session, purpose, 1)
  return key as RemoteKey
}
