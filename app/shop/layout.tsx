import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ShopFrame } from '@/lib/ui/shop/shop-frame'

export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  const t = await translator('shop')
  return { title: { absolute: t('name') }, icons: { icon: '/icons/shop.svg' } }
}

export default function ShopLayout({ children }: { children: ReactNode }): ReactNode {
  requireRole('verifier')
  return <ShopFrame aboutUrl={config().origins.app}>{children}</ShopFrame>
}
