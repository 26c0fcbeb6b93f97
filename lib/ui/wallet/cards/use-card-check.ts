import { useOnce } from '../flows/use-once'
import { waitingLink } from '../navigation/waiting-link'
import { useWallet } from '../session/wallet-context'

/** Looks for revoked cards, but not while a request waits: the issuer could tell from the timing when it is answered. */
export function useCardCheck(): void {
  const wallet = useWallet()
  useOnce(() => {
    if (waitingLink()) return
    // Nobody asked for this check, so its failure is no news. The next visit tries again.
    import('@/lib/wallet/lifecycle/check-cards').then(({ checkCards }) => checkCards(wallet)).catch(() => undefined)
  })
}
