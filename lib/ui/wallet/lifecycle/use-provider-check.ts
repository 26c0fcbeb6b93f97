import { useEffect } from 'react'
import type { Block } from '@/lib/wallet/lifecycle/check-provider'
import type { Wallet } from '@/lib/wallet/wallet'
import { useLoaded } from '../session/use-loaded'

const CHECK_EVERY_MS = 3 * 60_000

async function check(wallet: Wallet): Promise<Block | undefined> {
  return (await import('@/lib/wallet/lifecycle/check-provider')).checkProvider(wallet)
}

/** Asks the provider how the wallet stands: after the unlock, and whenever that may have changed unnoticed. */
export function useProviderCheck(): { block: Block | undefined; askProvider: () => void } {
  const { value: block, retry: askProvider } = useLoaded(check)

  useEffect(() => {
    const listening = new AbortController()
    addEventListener('online', askProvider, { signal: listening.signal })
    document.addEventListener('visibilitychange', () => document.hidden || askProvider(), { signal: listening.signal })
    const timer = setInterval(askProvider, CHECK_EVERY_MS)
    return () => {
      listening.abort()
      clearInterval(timer)
    }
  }, [askProvider])

  return { block, askProvider }
}
