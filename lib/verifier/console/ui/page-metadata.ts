import type { Metadata } from 'next'
import { type Catalogue, translator } from '@/lib/ui/i18n/catalogue'

/** A console page's `generateMetadata`. */
export function titled(page: keyof Catalogue['developer']['nav']): () => Promise<Metadata> {
  return async () => ({ title: (await translator('developer.nav'))(page), robots: { index: false } })
}
