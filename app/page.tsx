import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { StartPage } from '@/lib/ui/start/start-page'

export const dynamic = 'force-dynamic'

export default function Home(): ReactNode {
  const { mode, origins } = config()
  return (
    <StartPage
      walletUrl={`${origins.wallet}/wallet`}
      shopUrl={`${origins.verifier}/shop`}
      offerUrl={`${origins.issuer}/issuer/specimen-offer`}
      specimen={mode === 'demo' ? { card: 'erika', pin: '123456' } : undefined}
    />
  )
}
