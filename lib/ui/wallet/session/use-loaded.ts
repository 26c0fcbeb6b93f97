import { useCallback, useEffect, useRef, useState } from 'react'
import type { Wallet } from '@/lib/wallet/wallet'
import type { WalletError } from '@/lib/wallet/wallet-error'
import { toProblem } from '../problems/to-problem'
import { useWallet } from './wallet-context'

export type Loaded<Value> = { value?: Value; error?: WalletError; retry: () => void }

/** `load` has to keep its identity between renders. Of overlapping loads, the latest counts. */
export function useLoaded<Value>(load: (wallet: Wallet) => Promise<Value>): Loaded<Value> {
  const wallet = useWallet()
  const [state, setState] = useState<{ value?: Value; error?: WalletError }>({})
  const latest = useRef(0)

  const retry = useCallback(async () => {
    const turn = ++latest.current
    setState(({ value }) => ({ value }))
    const next = await load(wallet).then(
      (value) => ({ value }),
      (error: unknown) => ({ error: toProblem(error) }),
    )
    if (turn === latest.current) setState(next)
  }, [wallet, load])

  useEffect(() => void retry(), [retry])
  return { ...state, retry }
}

/** Reads from the vault, and again whenever this tab or another writes to it. */
export function useLive<Value>(read: (wallet: Wallet) => Promise<Value>): Loaded<Value> {
  const wallet = useWallet()
  const loaded = useLoaded(read)
  useEffect(() => wallet.vault.onChange(loaded.retry), [wallet, loaded.retry])
  return loaded
}
