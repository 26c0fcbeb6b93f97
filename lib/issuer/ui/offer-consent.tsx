import { IdCard } from 'lucide-react'
import type { ReactNode } from 'react'
import { currentCatalogue, translator } from '@/lib/ui/i18n/catalogue'
import { CancelForm } from '@/lib/ui/issuer/cancel-form'
import { ButtonLink, buttonClass } from '@/lib/ui/kit/button'
import { Notice } from '@/lib/ui/kit/notice'
import { Tile } from '@/lib/ui/kit/tile'
import type { OfferStep } from '../authorization/offer-step'
import { displayed } from './display'

/** Plain HTML, so that it works without JavaScript. No QR code: an ID shown from afar may be someone else's. */
export async function OfferConsent({ display, returnsTo, cancelAction, next }: OfferStep): Promise<ReactNode> {
  const t = await translator('issuer')
  const { locale } = await currentCatalogue()
  return (
    <>
      <div className="space-y-2.5">
        <h1 className="title">{t('offer.title')}</h1>
        <p className="text-[1.0625rem] text-muted">{t('offer.lead')}</p>
      </div>
      <div className="panel flex items-center gap-4 p-5">
        <Tile icon={IdCard} large />
        <div className="min-w-0 leading-snug wrap-anywhere">
          <h2 className="text-xl font-bold">{displayed(display, locale)}</h2>
          <p className="text-muted">{displayed(display, locale, 'description')}</p>
        </div>
      </div>
      <Notice title={t('offer.returnsTo', { place: returnsTo })}>{t('returnsTo.text')}</Notice>
      {'action' in next ? (
        <form method="post" action={next.action}>
          <button type="submit" className={buttonClass('primary', 'w-full')}>
            {t('offer.submit')}
          </button>
        </form>
      ) : (
        <section className="flex flex-col gap-2.5">
          <h2 className="text-xl font-bold">{t('offer.showTitle')}</h2>
          <p className="mb-2 text-muted">{t('offer.showText')}</p>
          <ButtonLink href={next.walletUrl}>{t('offer.show')}</ButtonLink>
          <ButtonLink variant="secondary" href={next.requestUrl}>
            {t('offer.showOther')}
          </ButtonLink>
        </section>
      )}
      <CancelForm action={cancelAction} />
    </>
  )
}
