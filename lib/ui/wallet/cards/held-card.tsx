import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { useText } from '../../i18n/use-text'
import { Badge } from '../../kit/badge'
import { CardFace } from './card-face'
import { copiesLeft, holderName } from './card-facts'
import { STATE_LOOKS } from './state-look'

const METER = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]

export function HeldCard({ card }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.card')
  const text = useText()
  const date = card.validUntil && text.day(card.validUntil)
  const validity = date && t(card.state === 'expired' ? 'expired' : 'validUntil', { date })
  const start = card.state === 'issued' && card.validFrom && t('validFrom', { date: text.day(card.validFrom) })
  return (
    <span className={`block ${card.state === 'valid' || card.state === 'issued' ? '' : 'grayscale'}`}>
      <CardFace
        look={card}
        holder={holderName(card)}
        footnote={card.state === 'revoked' ? undefined : start || validity}
      />
    </span>
  )
}

export function StateBadge({ state }: { state: Exclude<CardView['state'], 'valid'> }): ReactNode {
  const t = useTranslations('wallet.card.ended')
  return <Badge tone={STATE_LOOKS[state].tone}>{t(`${state}.badge`)}</Badge>
}

/** One tile for each single-use copy, unless the card is not valid or has none. */
export function CopiesMeter({ card }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.card')
  if (card.state !== 'valid') return <StateBadge state={card.state} />
  if (card.isLinkable) return <Badge tone="warn">{t('linkable.badge')}</Badge>
  const copies = copiesLeft(card)
  const low = card.runningLow || copies === 0
  return (
    <span className="flex flex-wrap items-center justify-between gap-x-4">
      <span className={`font-semibold ${low ? 'text-warn' : ''}`}>{t('copies', { copies })}</span>
      <span aria-hidden className="flex gap-1">
        {METER.map((place) => (
          <span
            key={place}
            className={`size-2.5 rounded-[2px] ${place > copies ? 'bg-edge/30' : low ? 'bg-warn' : 'bg-accent'}`}
          />
        ))}
      </span>
    </span>
  )
}
