import type { ReactNode } from 'react'
import { offersPseudonyms } from '@/lib/shop/checks'
import { ShopFront } from '@/lib/ui/shop/shop-front'

export const dynamic = 'force-dynamic'

export default function ShopPage(): ReactNode {
  return <ShopFront withPseudonyms={offersPseudonyms()} />
}
