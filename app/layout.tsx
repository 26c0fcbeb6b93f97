import type { Metadata, Viewport } from 'next'
import type { ReactNode } from 'react'
import { currentCatalogue, translator } from '@/lib/ui/i18n/catalogue'
import { Messages } from '@/lib/ui/i18n/messages'
import './globals.css'

export async function generateMetadata(): Promise<Metadata> {
  const t = await translator('common')
  return {
    title: { default: 'Tessera', template: '%s · Tessera' },
    description: t('description'),
    icons: { icon: '/icons/icon.svg', apple: '/icons/apple-touch-icon.png' },
    formatDetection: { telephone: false, date: false, address: false },
  }
}

export const viewport: Viewport = {
  viewportFit: 'cover',
  interactiveWidget: 'resizes-content',
  themeColor: [
    { media: '(prefers-color-scheme: light)', color: '#f6f4ef' },
    { media: '(prefers-color-scheme: dark)', color: '#0b101e' },
  ],
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { locale } = await currentCatalogue()
  return (
    <html lang={locale}>
      <body>
        <Messages areas={['common']}>{children}</Messages>
      </body>
    </html>
  )
}
