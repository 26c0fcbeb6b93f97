import { createContext, use } from 'react'
import type { Wallet } from '@/lib/wallet/wallet'

export const WalletContext = createContext<Wallet | undefined>(undefined)

export function useWallet(): Wallet {
  const wallet = use(WalletContext)
  if (!wallet) throw new Error('This screen needs an unlocked wallet')
  return wallet
}
