import type { ReactNode } from 'react'
import { translator } from '../../i18n/catalogue'
import { Mosaic } from '../../kit/mosaic'
import { Brand } from './brand'
import { type NavItem, PortalNav } from './portal-nav'

type Props = {
  service: string
  nav?: NavItem[]
  /** Who is signed in, and the way out. */
  corner?: ReactNode
  wide?: boolean
  children: ReactNode
}

/** Its links are plain ones: prefetching a staff page would write an audit entry. */
export async function PortalFrame({ service, nav, corner, wide = false, children }: Props): Promise<ReactNode> {
  const t = await translator('portal')
  const column = `mx-auto px-5 md:px-8 ${wide ? 'max-w-7xl' : 'max-w-4xl'}`
  return (
    <div className="min-h-dvh">
      <a
        href="#content"
        className="absolute top-2 left-2 z-10 -translate-y-20 rounded-lg bg-gold px-4 py-2 font-semibold text-night focus:translate-y-0"
      >
        {t('skip')}
      </a>
      <header className="relative overflow-hidden bg-linear-160 from-lapis to-night text-white **:focus-visible:outline-gold">
        <Mosaic
          gold={false}
          rings={22}
          className="top-0 right-0 w-[36rem] translate-x-1/3 -translate-y-1/2 opacity-60"
        />
        <div className={`relative ${column}`}>
          <div className="flex min-h-18 flex-wrap items-center justify-between gap-2 py-3">
            <Brand service={service} />
            {corner}
          </div>
          {nav && <PortalNav label={t('nav.label')} items={nav} />}
        </div>
      </header>
      <main id="content" tabIndex={-1} className={`${column} space-y-6 pt-8 pb-20 md:space-y-8 md:pt-12`}>
        {children}
      </main>
    </div>
  )
}
