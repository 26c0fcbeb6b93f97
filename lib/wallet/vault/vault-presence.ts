import type { UnlockMethod } from '@/lib/protocol/wallet-backend/unlock-method'
import { announce, listenFor } from './announcements'
import { readHeader, withStorage } from './storage'

export async function vaultPresence(): Promise<{ method: UnlockMethod } | undefined> {
  const header = await readHeader()
  return header && { method: header.method }
}

export async function eraseVault(): Promise<void> {
  await withStorage(async (storage) => {
    const tx = storage.transaction(['header', 'records'], 'readwrite', { durability: 'strict' })
    await Promise.all([tx.objectStore('header').clear(), tx.objectStore('records').clear(), tx.done])
  })
  announce('erased')
}

/** Also when another tab has put a new vault in its place. */
export function onVaultErased(listener: () => void): () => void {
  const stops = [listenFor('erased', listener), listenFor('replaced', listener, { ownTab: false })]
  return () => {
    for (const stop of stops) stop()
  }
}
