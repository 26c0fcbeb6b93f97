import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { markAsSeen } from '@/lib/wallet/cards/list-cards'
import { useText } from '../../i18n/use-text'
import { Notice } from '../../kit/notice'
import { go } from '../navigation/history'
import { useWallet } from '../session/wallet-context'
import { STATE_LOOKS } from './state-look'

/** Tells of a card whose state has changed, until the person has taken note. */
export function CardNews({ card }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.news')
  const text = useText()
  const wallet = useWallet()
  // If that cannot be stored, the notice stays, which is no harm.
  const seen = () => void markAsSeen(wallet, card.id).catch(() => undefined)

  function open(): void {
    seen()
    go({ name: 'card', id: card.id })
  }

  return (
    <div className="max-w-xl">
      <Notice
        {...STATE_LOOKS[card.state]}
        role="status"
        title={t(`${card.state}.title`, { card: text.pick(card.name) })}
      >
        <p className="mb-0">{t(`${card.state}.text`)}</p>
        <div className="-mb-2 flex flex-wrap gap-x-6">
          <button type="button" onClick={open} className="link min-h-11">
            {t('open')}
          </button>
          <button type="button" onClick={seen} className="link min-h-11">
            {t('seen')}
          </button>
        </div>
      </Notice>
    </div>
  )
}
