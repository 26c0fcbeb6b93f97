import type { Metadata } from 'next'
import { translator } from '@/lib/ui/i18n/catalogue'

/** A staff page's `generateMetadata`. */
export function titled(page: 'records' | 'offers' | 'incidents'): () => Promise<Metadata> {
  return async () => ({ title: (await translator('credentials'))(`${page}.title`), robots: { index: false } })
}
