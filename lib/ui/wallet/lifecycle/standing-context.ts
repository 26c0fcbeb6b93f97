import { createContext, use } from 'react'
import type { Block } from '@/lib/wallet/lifecycle/check-provider'
import type { WalletState } from '@/lib/wallet/lifecycle/state-machine'

export type CurrentStanding = { state: WalletState; block: Block | undefined; askProvider: () => void }

export const StandingContext = createContext<CurrentStanding | undefined>(undefined)

export function useStanding(): CurrentStanding {
  const standing = use(StandingContext)
  if (!standing) throw new Error('This screen needs an unlocked wallet')
  return standing
}
