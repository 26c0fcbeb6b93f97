import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Share } from '@/lib/wallet/presentation/request-view'
import { useText } from '../../i18n/use-text'
import { Notice } from '../../kit/notice'
import { LinkableNotice } from '../cards/linkable-notice'

/** One warning for each card that is not valid. The choice stays with the person. */
export function StateWarnings({ shares }: { shares: Share[] }): ReactNode {
  const t = useTranslations('wallet.consent.notValid')
  const text = useText()
  const cards = new Map(shares.map((share) => [share.cardId, share]))
  return [...cards.values()].map(
    ({ cardId, card, state }) =>
      state !== 'valid' && (
        <Notice
          key={cardId}
          tone={state === 'revoked' ? 'bad' : 'warn'}
          title={t(state, { card: text.pick(card.name) })}
        >
          {t('text')}
        </Notice>
      ),
  )
}

export function LinkableWarnings({ shares }: { shares: Share[] }): ReactNode {
  const text = useText()
  const cards = new Map(shares.filter(({ isLinkable }) => isLinkable).map(({ cardId, card }) => [cardId, card]))
  return [...cards].map(([cardId, card]) => <LinkableNotice key={cardId} card={text.pick(card.name)} />)
}
