import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Wordmark } from '../../kit/mark'
import { Mosaic } from '../../kit/mosaic'

/** The frame of screens that do one thing and have no tabs. Wide windows get the mosaic beside them. */
export function Stage({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations('wallet')
  return (
    <div className="lg:grid lg:grid-cols-[5fr_7fr]">
      <header className="sticky top-0 hidden h-dvh flex-col justify-between overflow-hidden bg-linear-160 from-lapis to-night p-10 text-white lg:flex">
        <Mosaic rings={22} className="top-[45%] left-1/2 w-[62rem] -translate-1/2" />
        <div className="relative">
          <Wordmark onLapis />
        </div>
        <p className="relative max-w-xs font-display text-3xl leading-tight text-balance">{t('motto')}</p>
      </header>
      <div className="min-w-0">{children}</div>
    </div>
  )
}
