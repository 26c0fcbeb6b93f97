import { ArrowRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { ButtonLink } from '../kit/button'
import { Wordmark } from '../kit/mark'
import { Mosaic } from '../kit/mosaic'

export async function Hero({ walletUrl, demo }: { walletUrl: string; demo: boolean }): Promise<ReactNode> {
  const t = await translator('start')
  return (
    <div className="overflow-hidden bg-linear-160 from-lapis to-night text-white">
      <div className="relative mx-auto max-w-6xl px-5 pb-12 md:px-8 lg:pb-24">
        <Mosaic
          rings={24}
          className="top-44 left-[68%] w-[36rem] -translate-1/2 lg:top-1/2 lg:left-[80%] lg:w-[68rem]"
        />
        <div className="relative flex min-h-20 items-center gap-3">
          <Wordmark onLapis />
          {demo && <span className="rounded-md border border-white/40 px-2 text-sm font-semibold">{t('demo')}</span>}
        </div>
        <div className="relative max-w-[38rem] space-y-6 pt-52 lg:pt-16">
          <h1 className="title text-[2.125rem] leading-[1.08] sm:text-5xl lg:text-[3.75rem]">{t('title')}</h1>
          <p className="max-w-lg text-lg text-white/85">{t('lead')}</p>
          <ButtonLink href={walletUrl} variant="gold">
            {t('open')}
            <ArrowRight aria-hidden />
          </ButtonLink>
        </div>
      </div>
    </div>
  )
}
