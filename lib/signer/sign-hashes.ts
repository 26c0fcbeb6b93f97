import { fromBase64Url, toBase64Url } from '@/lib/formats/bytes'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { keyStore } from '@/lib/platform/keys/key-ring'
import type { RequestOf, ResponseOf, signatures } from '@/lib/protocol/wallet-backend/calls'
import { type Handle, openHandle, seeds } from './handle'
import { type PinSession, sessionDigest } from './pin-session'

/** Signs all of the hashes or none. */
export async function signHashes(
  session: PinSession,
  request: RequestOf<typeof signatures>,
): Promise<ResponseOf<typeof signatures>> {
  const items = await Promise.all(
    request.hashes.map(async ({ handle, hash }) => ({ handle: await openHandle(handle, session.accountId), hash })),
  )
  const rows = await database('signer').signerSeed.findMany({
    where: { accountId: session.accountId, id: { in: items.map(({ handle }) => handle.seedId) } },
  })

  const allowed = items.map(({ handle, hash }) => {
    const row = rows.find(({ id }) => id === handle.seedId)
    if (!row) throw new HttpError(400, 'invalid_handle', 'A key has been released.')
    if (!maySign(session, handle, row.sessionDigest)) {
      throw new HttpError(403, 'pin_required', 'This key signs only in a call that proves the PIN.')
    }
    return { handle, hash, row }
  })

  const signed = allowed.map(async ({ handle, hash, row }) => {
    const seed = await seeds.open(row.sealedSeed, row.id)
    if (!seed) throw new Error('A stored seed does not open.')
    return toBase64Url(
      await keyStore().signHash(fromBase64Url(seed), fromBase64Url(handle.locator), fromBase64Url(hash)),
    )
  })
  return { signatures: await Promise.all(signed) }
}

/** Without a fresh PIN a session serves issuance only: attestation and DPoP keys, and the keys it made itself. */
function maySign(session: PinSession, { purpose }: Handle, madeIn: string): boolean {
  return (
    session.pinIsFresh || purpose === 'wallet_attestation' || purpose === 'dpop' || madeIn === sessionDigest(session)
  )
}
