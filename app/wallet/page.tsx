import type { ReactNode } from 'react'
import { requireRole } from '@/lib/platform/roles'
import { WalletApp } from '@/lib/ui/wallet/wallet-app'
import { walletSettings } from './settings'

export default async function WalletPage(): Promise<ReactNode> {
  requireRole('wallet')
  return <WalletApp settings={await walletSettings()} />
}
