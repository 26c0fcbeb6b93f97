import type { ReactNode } from 'react'
import { ShopFront } from '@/lib/ui/shop/shop-front'

export default function ShopPage(): ReactNode {
  return <ShopFront />
}
