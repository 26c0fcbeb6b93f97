import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { buttonClass } from '../kit/button'
import { Fact, Facts } from '../kit/facts'
import type { PersonView } from './check-view'
import { PersonFacts } from './person-facts'
import { Offer } from './shop-front'

type CustomerView = { id: string; pseudonymId?: string; person?: PersonView; over18?: boolean }

type Props = { customer: CustomerView; withPseudonyms: boolean; erasureUrl: string }

export async function Account({ customer, withPseudonyms, erasureUrl }: Props): Promise<ReactNode> {
  const t = await translator('shop.account')
  const facts = await translator('shop.check.facts')
  const { id, pseudonymId, person, over18 } = customer
  const addition = pseudonymId ? !over18 && 'add_age' : 'lock'
  return (
    <div className="grid grid-cols-1 items-start gap-x-14 gap-y-8 md:grid-cols-2 md:py-8">
      <div className="min-w-0 space-y-6">
        <h1 className="shop-title text-4xl md:text-5xl">{t('title')}</h1>
        <p className="text-lg text-muted">{t('lead')}</p>
        <Facts>
          <Fact label={t('number')}>{id.slice(0, 8).toUpperCase()}</Fact>
          <Fact label={t('openedBy')}>{t(pseudonymId ? 'byPseudonym' : 'byName')}</Fact>
          {person && <PersonFacts person={person} />}
          <Fact label={facts('over18')}>{over18 === undefined ? t('notShown') : facts(over18 ? 'yes' : 'no')}</Fact>
        </Facts>
        {!pseudonymId && <p className="border-l-4 border-accent bg-surface p-4">{t('namesakes')}</p>}
        <form method="post" action="/shop/sign-out" className="flex flex-wrap items-center gap-x-6 gap-y-3">
          <button type="submit" className={buttonClass('secondary')}>
            {t('signOut')}
          </button>
          <a href={erasureUrl} className="link">
            {t('erase')}
          </a>
        </form>
      </div>
      {withPseudonyms && addition && <Offer check={addition} />}
    </div>
  )
}

export async function SignedOut({ withPseudonyms }: { withPseudonyms: boolean }): Promise<ReactNode> {
  const t = await translator('shop.account.signedOut')
  return (
    <div className="space-y-8 md:py-8">
      <div className="max-w-xl space-y-4">
        <h1 className="shop-title text-4xl md:text-5xl">{t('title')}</h1>
        <p className="text-lg text-muted">{t('text')}</p>
      </div>
      <div className="grid grid-cols-1 items-start gap-6 md:grid-cols-2">
        {withPseudonyms && <Offer check="sign_in" />}
        <Offer check="identity" />
      </div>
    </div>
  )
}
