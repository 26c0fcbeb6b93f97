import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import type { RequestOf, ResponseOf, release } from '@/lib/protocol/wallet-backend/calls'
import { handles as sealedHandles } from './handle'
import type { PinSession } from './pin-session'

/** Deletes the seeds behind batches of credential keys, and behind pseudonyms. Safe to repeat. */
export async function releaseKeys(
  { accountId }: PinSession,
  request: RequestOf<typeof release>,
): Promise<ResponseOf<typeof release>> {
  // A handle of an earlier account has no key left to end.
  const opened = await Promise.all(request.handles.map((handle) => sealedHandles.open(handle, accountId)))
  const handles = opened.filter((handle) => handle !== undefined)
  if (handles.some(({ purpose }) => purpose !== 'credential' && purpose !== 'pseudonym')) {
    throw new HttpError(400, 'invalid_handle', 'Only credential keys and pseudonym keys can be released.')
  }
  await database('signer').signerSeed.deleteMany({
    where: { accountId, id: { in: handles.map(({ seedId }) => seedId) } },
  })
  return {}
}
