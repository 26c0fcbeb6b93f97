import { z } from 'zod'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { HOUR } from '@/lib/formats/time'
import { release } from '@/lib/protocol/wallet-backend/calls'
import { sessionOnly } from '../provider/pin-access'
import { type Change, collection } from '../vault/vault'
import type { Wallet } from '../wallet'

// Batches of keys that no card uses. They are noted in the vault, so that the signer is told even after a crash.
const unusedBatches = collection('unused-keys', z.object({ id: z.string(), handle: z.string(), releaseAt: z.number() }))

const MAX_PER_CALL = 100

const put = (handle: string, releaseAt: number): Change =>
  unusedBatches.put({ id: sha256Base64Url(handle), handle, releaseAt })

/** New keys count as unused until their copies are stored, but another tab must leave time for that. */
export const keysMade = (handle: string, now: Date): Change => put(handle, now.getTime() + HOUR * 1000)

export const keysInUse = (handle: string): Change => unusedBatches.delete(sha256Base64Url(handle))

export const keysReplaced = (handle: string): Change => put(handle, 0)

/** Never prompts or fails: what is not released now is released after the next batch. */
export async function releaseUnusedKeys(wallet: Wallet): Promise<void> {
  try {
    const due = (await unusedBatches.list(wallet.vault)).filter(({ releaseAt }) => releaseAt <= wallet.now().getTime())
    const batches = due.slice(0, MAX_PER_CALL)
    if (batches.length === 0) return
    await sessionOnly(wallet).withSession(release, () => ({ handles: batches.map(({ handle }) => handle) }))
    await wallet.vault.write(...batches.map(({ id }) => unusedBatches.delete(id)))
  } catch {}
}
