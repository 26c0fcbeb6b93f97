import { Grape } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'

export async function ShopFrame({ aboutUrl, children }: { aboutUrl: string; children: ReactNode }): Promise<ReactNode> {
  const t = await translator('shop')
  return (
    <div className="shop flex min-h-dvh flex-col bg-ground font-sans text-ink">
      <header className="border-b-2 border-ink">
        <p className="bg-ink px-5 py-2 text-center text-sm text-ground">{t('banner')}</p>
        <div className="mx-auto flex max-w-5xl items-center justify-between gap-4 px-5 py-4">
          <a href="/shop" className="shop-title flex items-center gap-2 text-2xl">
            <Grape aria-hidden className="size-7 text-accent" />
            {t('name')}
          </a>
          <p className="ml-auto hidden text-sm font-bold tracking-widest uppercase sm:block">{t('tagline')}</p>
          <a href="/shop/account" className="link flex min-h-11 items-center sm:ml-4">
            {t('account.link')}
          </a>
        </div>
      </header>
      <main className="mx-auto w-full max-w-5xl flex-1 px-5 py-8 md:py-10">{children}</main>
      <footer className="border-t-2 border-ink">
        <div className="mx-auto flex max-w-5xl flex-wrap justify-between gap-3 p-5 text-sm">
          <p className="flex-1 basis-64">{t('footer')}</p>
          <a href="/shop/privacy" className="link">
            {t('privacy.title')}
          </a>
          <a href={aboutUrl} className="link">
            {t('about')}
          </a>
        </div>
      </footer>
    </div>
  )
}
