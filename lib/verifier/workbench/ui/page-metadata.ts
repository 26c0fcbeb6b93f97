import type { Metadata } from 'next'
import { translator } from '@/lib/ui/i18n/catalogue'

/** A page's `generateMetadata`. */
export function titled(page: 'playground' | 'log' | 'request' | 'webhooks'): () => Promise<Metadata> {
  return async () => ({ title: (await translator('workbench'))(`${page}.title`), robots: { index: false } })
}
