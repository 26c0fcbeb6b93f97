import { fromBase64Url, toBase64Url } from '@/lib/formats/bytes'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { keyStore } from '@/lib/platform/keys/key-ring'
import type { RequestOf, signatures } from '@/lib/protocol/wallet-backend/calls'
import { type Handle, type KeyPurpose, openHandle, seeds } from './handle'
import { type PinSession, sessionDigest } from './pin-session'

/** `publicKey` is the signer's own word on which key signed. */
export type SignedHash = { signature: string; purpose: KeyPurpose; publicKey(): Promise<PublicJwk> }

/** Signs all of the hashes or none. */
export async function signHashes(session: PinSession, request: RequestOf<typeof signatures>): Promise<SignedHash[]> {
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
    const opened = await seeds.open(row.sealedSeed, row.id)
    if (!opened) throw new Error('A stored seed does not open.')
    const [seed, locator] = [fromBase64Url(opened), fromBase64Url(handle.locator)]
    return {
      signature: toBase64Url(await keyStore().signHash(seed, locator, fromBase64Url(hash))),
      purpose: handle.purpose,
      publicKey: () => keyStore().holderPublicKey(seed, locator),
    }
  })
  return Promise.all(signed)
}

/** Without a fresh PIN a session serves issuance only: attestation and DPoP keys, and the credential keys it made itself. */
function maySign(session: PinSession, { purpose }: Handle, madeIn: string): boolean {
  if (session.pinIsFresh || purpose === 'wallet_attestation' || purpose === 'dpop') return true
  return purpose === 'credential' && madeIn === sessionDigest(session)
}
