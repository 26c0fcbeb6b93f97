import { Wallet } from 'lucide-react'
import type { ReactNode } from 'react'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { translator } from '../i18n/catalogue'
import { buttonClass } from '../kit/button'
import { Disclosure } from '../kit/disclosure'
import { Bottles } from './bottles'
import type { CheckView } from './check-view'

export async function Offer({ check }: { check: CheckView['check'] }): Promise<ReactNode> {
  const t = await translator('shop.home')
  const formats = await translator('common.formats')
  const offered = check === 'member' ? (['dc+sd-jwt'] as const) : (['', ...CREDENTIAL_FORMATS] as const)
  const asksForCard = check !== 'pseudonym' && check !== 'sign_in'
  return (
    <form
      method="post"
      action="/shop/start"
      aria-labelledby={check}
      className={`flex flex-col gap-3 border-2 border-ink bg-surface p-5 md:p-7 ${asksForCard ? 'pb-3 md:pb-4' : ''}`}
    >
      <input type="hidden" name="check" value={check} />
      <h2 id={check} className="shop-title text-3xl">
        {t(`${check}.title`)}
      </h2>
      <p className="mb-2 flex-1">
        {t(`${check}.text`)} <strong className="block">{t(`${check}.asks`)}</strong>
      </p>
      <button type="submit" className={buttonClass('primary', 'max-sm:px-3')}>
        <Wallet aria-hidden />
        {t('start')}
      </button>
      {asksForCard && (
        <Disclosure summary={t('options')}>
          <fieldset className="flex flex-wrap gap-x-6">
            <legend className="text-sm font-bold">{t('format')}</legend>
            {offered.map((format, index) => (
              <label key={format} className="flex min-h-11 items-center gap-2">
                <input
                  type="radio"
                  name="format"
                  value={format}
                  defaultChecked={index === 0}
                  className="size-5 accent-accent"
                />
                {format ? formats(format) : t('eitherFormat')}
              </label>
            ))}
          </fieldset>
        </Disclosure>
      )}
    </form>
  )
}

export async function ShopFront({ withPseudonyms }: { withPseudonyms: boolean }): Promise<ReactNode> {
  const t = await translator('shop.home')
  return (
    <div className="space-y-8">
      <div className="flex items-end justify-between gap-10">
        <div className="max-w-xl space-y-4">
          <h1 className="shop-title text-[2.5rem] md:text-[4rem]">{t('title')}</h1>
          <p className="text-lg text-muted">{t('lead')}</p>
        </div>
        <Bottles className="hidden w-72 shrink-0 md:block" />
      </div>
      <div className="grid grid-cols-1 items-start gap-6 md:grid-cols-2">
        <Offer check="identity" />
        <Offer check="age" />
        <Offer check="member" />
        <Offer check="member_wine" />
        {withPseudonyms && (
          <>
            <Offer check="pseudonym" />
            <Offer check="pseudonym_age" />
            <Offer check="sign_in" />
          </>
        )}
      </div>
    </div>
  )
}
