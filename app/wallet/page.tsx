import type { ReactNode } from 'react'
import { requireRole } from '@/lib/platform/roles'
import { WalletApp } from '@/lib/ui/wallet/wallet-app'
import { walletSettings } from './settings'

export default function WalletPage(): ReactNode {
  requireRole('wallet')
  return <WalletApp settings={walletSettings()} />
}
