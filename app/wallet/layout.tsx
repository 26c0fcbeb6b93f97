import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Messages } from '@/lib/ui/i18n/messages'

export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  const t = await translator('wallet')
  return { title: t('name'), manifest: '/wallet/manifest.webmanifest', appleWebApp: { title: 'Tessera' } }
}

export default function WalletLayout({ children }: { children: ReactNode }): ReactNode {
  return <Messages areas={['common', 'problems', 'pseudonyms', 'rights', 'wallet']}>{children}</Messages>
}
