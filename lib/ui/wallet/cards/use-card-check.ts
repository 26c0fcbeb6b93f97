import { useEffect } from 'react'
import { waitingLink } from '../navigation/waiting-link'
import { useWallet } from '../session/wallet-context'

const LOOK_EVERY_MS = 60_000

/** Gives the wallet's schedule its chances, but not while a request waits: the issuer could tell when it is answered. */
export function useCardCheck(): void {
  const wallet = useWallet()
  useEffect(() => {
    function look(): void {
      if (waitingLink()) return
      // Nobody asked for this check, so its failure is no news.
      import('@/lib/wallet/lifecycle/check-cards').then(({ checkCards }) => checkCards(wallet)).catch(() => undefined)
    }
    look()
    const timer = setInterval(look, LOOK_EVERY_MS)
    return () => clearInterval(timer)
  }, [wallet])
}
