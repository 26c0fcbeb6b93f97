import { useCallback, useEffect, useRef, useState } from 'react'
import { onVaultErased, vaultPresence } from '@/lib/wallet/vault/vault-presence'
import type { Wallet } from '@/lib/wallet/wallet'
import type { WalletError } from '@/lib/wallet/wallet-error'
import { revisit } from '../navigation/history'
import { toProblem } from '../problems/to-problem'
import { announceLock, onLockAnnounced } from './lock-every-tab'

export type UnlockMethod = NonNullable<Awaited<ReturnType<typeof vaultPresence>>>['method']

export type Session =
  | { phase: 'loading' }
  | { phase: 'absent' }
  | { phase: 'failed'; error: WalletError }
  | { phase: 'locked'; method: UnlockMethod }
  | { phase: 'open'; method: UnlockMethod; wallet: Wallet }

async function readSession(wallet?: Wallet): Promise<Session> {
  try {
    const vault = await vaultPresence()
    if (!vault) return { phase: 'absent' }
    return wallet ? { phase: 'open', method: vault.method, wallet } : { phase: 'locked', method: vault.method }
  } catch (error) {
    return { phase: 'failed', error: toProblem(error) }
  }
}

export type SessionControls = {
  open: (wallet: Wallet) => Promise<void>
  /** This tab only: one left idle must not lock another that is in use. */
  lock: () => Promise<void>
  lockEveryTab: () => void
}

/** Whether this browser has a wallet and whether this tab has it open. */
export function useSession(): SessionControls & { session: Session } {
  const [session, setSession] = useState<Session>({ phase: 'loading' })
  const opened = useRef<Wallet>(undefined)

  const open = useCallback(async (wallet: Wallet) => {
    opened.current = wallet
    setSession(await readSession(wallet))
  }, [])

  const lock = useCallback(async () => {
    const wallet = opened.current
    opened.current = undefined
    if (wallet) {
      // The cards leave the screen at once, not after the storage has answered.
      setSession({ phase: 'loading' })
      wallet.vault.lock()
      revisit()
    }
    setSession(await readSession())
  }, [])

  useEffect(() => {
    void lock()
    return onVaultErased(lock)
  }, [lock])

  useEffect(() => onLockAnnounced(lock), [lock])

  // This tab hears its own announcement too.
  return { session, open, lock, lockEveryTab: announceLock }
}
