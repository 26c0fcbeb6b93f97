import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { StartPage } from '@/lib/ui/start/start-page'

export const dynamic = 'force-dynamic'

export default function Home(): ReactNode {
  const { mode, origins, identitySource } = config()
  return (
    <StartPage
      walletUrl={`${origins.wallet}/wallet`}
      shopUrl={`${origins.verifier}/shop`}
      offerUrl={`${origins.issuer}/issuer/specimen-offer`}
      demo={mode === 'demo'}
      specimen={mode === 'demo' && identitySource === 'specimen' ? { card: 'erika', pin: '123456' } : undefined}
    />
  )
}
