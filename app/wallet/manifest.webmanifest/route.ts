import type { MetadataRoute } from 'next'
import { requireRole } from '@/lib/platform/roles'
import { currentCatalogue } from '@/lib/ui/i18n/catalogue'

export const dynamic = 'force-dynamic'

export async function GET(): Promise<Response> {
  requireRole('wallet')
  const { locale, messages } = await currentCatalogue()
  const manifest: MetadataRoute.Manifest = {
    id: '/wallet',
    scope: '/wallet',
    start_url: '/wallet',
    display: 'standalone',
    lang: locale,
    name: messages.wallet.appName,
    short_name: 'Tessera',
    description: messages.common.description,
    background_color: '#f6f4ef',
    theme_color: '#f6f4ef',
    icons: [
      { src: '/icons/icon.svg', type: 'image/svg+xml', sizes: 'any' },
      { src: '/icons/icon-192.png', type: 'image/png', sizes: '192x192' },
      { src: '/icons/icon-512.png', type: 'image/png', sizes: '512x512' },
      { src: '/icons/maskable-512.png', type: 'image/png', sizes: '512x512', purpose: 'maskable' },
    ],
  }
  return Response.json(manifest, { headers: { 'Content-Type': 'application/manifest+json' } })
}
