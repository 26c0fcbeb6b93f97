import { RefreshCw } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Disclosure } from '../../kit/disclosure'
import { Fact, Facts } from '../../kit/facts'
import { Section } from '../../kit/section'
import { AttributeList } from '../attributes/attribute-list'
import { MissingPage } from '../frame/missing-page'
import { Columns, Page } from '../frame/page'
import { go } from '../navigation/history'
import { useLive } from '../session/use-loaded'
import { CardActions } from './card-actions'
import { CardNotValid, CheckStatus } from './card-status'
import { CopiesMeter, HeldCard } from './held-card'
import { LinkableNotice } from './linkable-notice'

function Copies({ card }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.card')
  return (
    <div className="panel flex flex-col gap-3 p-4">
      <CopiesMeter card={card} />
      <p className="text-[0.9375rem] text-muted">{t(card.canRefill ? 'whyCopies' : 'noRefill')}</p>
      {card.canRefill ? (
        <Button variant="secondary" onClick={() => go({ name: 'refill', id: card.id })}>
          <RefreshCw aria-hidden />
          {t('refill')}
        </Button>
      ) : (
        <Button variant="secondary" onClick={() => go({ name: 'catalogue' })}>
          {t('addAgain')}
        </Button>
      )}
    </div>
  )
}

export function CardScreen({ id }: { id: string }): ReactNode {
  const t = useTranslations('wallet.card')
  const formats = useTranslations('common.formats')
  const text = useText()
  const cards = useLive(listCards)
  const card = cards.value?.find((candidate) => candidate.id === id)
  if (!card) return <MissingPage loaded={cards} />

  return (
    <Page nested title={text.pick(card.name)}>
      <Columns>
        <div className="space-y-6">
          <HeldCard card={card} />
          {card.state !== 'valid' && <CardNotValid card={card} />}
          {card.isLinkable && <LinkableNotice />}
          {card.state === 'valid' && !card.isLinkable && <Copies card={card} />}
          {card.state !== 'revoked' && card.state !== 'expired' && <CheckStatus isValid={card.state === 'valid'} />}
        </div>
        <div className="space-y-6">
          <Section title={t('attributes')}>
            <AttributeList attributes={card.attributes} />
          </Section>
          <Disclosure summary={t('technical')}>
            <Facts>
              <Fact label={t('added')}>{text.day(card.addedAt)}</Fact>
              {card.formats.map(({ format, type, copiesLeft }) => (
                <Fact key={format} label={`${formats(format)} · ${type}`}>
                  {card.isLinkable ? t('linkable.copies') : t('copies', { copies: copiesLeft })}
                </Fact>
              ))}
            </Facts>
          </Disclosure>
          <CardActions card={card} />
        </div>
      </Columns>
    </Page>
  )
}
