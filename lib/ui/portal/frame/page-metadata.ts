import type { Metadata } from 'next'
import { type Catalogue, translator } from '../../i18n/catalogue'

/** A page's `generateMetadata`. */
export function titled(page: keyof Catalogue['portal']['titles']): () => Promise<Metadata> {
  return async () => ({ title: (await translator('portal.titles'))(page), robots: { index: false } })
}
