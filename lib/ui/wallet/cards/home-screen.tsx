import { Plus, ScanLine, VenetianMask } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { pinTriesLeft } from '@/lib/wallet/pin/tries-left'
import { Button } from '../../kit/button'
import { Mosaic } from '../../kit/mosaic'
import { Row, Rows } from '../../kit/rows'
import { Columns, Page } from '../frame/page'
import { UnfinishedCards } from '../issuance/unfinished-cards'
import { useStanding } from '../lifecycle/standing-context'
import { StateLine } from '../lifecycle/state-line'
import { FormerCards } from '../migration/former-cards'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { useLive } from '../session/use-loaded'
import { CardNews } from './card-news'
import { CopiesMeter, HeldCard } from './held-card'
import { useCardCheck } from './use-card-check'

function PseudonymsRow(): ReactNode {
  const t = useTranslations('pseudonyms.list')
  return (
    <Row icon={VenetianMask} title={t('title')} onClick={() => go({ name: 'pseudonyms' })}>
      {t('row')}
    </Row>
  )
}

function NoCards(): ReactNode {
  const t = useTranslations('wallet.home.empty')
  return (
    <div className="panel max-w-xl overflow-hidden">
      <div className="relative h-44 overflow-hidden border-b border-line bg-accent-soft text-accent">
        <Mosaic rings={26} className="top-1/2 left-1/2 w-[36rem] -translate-1/2" />
      </div>
      <div className="space-y-3 p-5 lg:p-7">
        <h2 className="font-display text-2xl font-semibold tracking-tight">{t('title')}</h2>
        <p className="text-muted">{t('text')}</p>
        <Button className="mt-2 w-full lg:w-auto" onClick={() => go({ name: 'catalogue' })}>
          <Plus aria-hidden />
          {t('add')}
        </Button>
      </div>
    </div>
  )
}

function Cards({ cards }: { cards: CardView[] }): ReactNode {
  const t = useTranslations('wallet.home')
  return (
    <Columns>
      <ul className="space-y-6">
        {cards.map((card) => (
          <li key={card.id}>
            <button
              type="button"
              onClick={() => go({ name: 'card', id: card.id })}
              className="block w-full rounded-2xl outline-offset-4 transition hover:-translate-y-0.5"
            >
              <HeldCard card={card} />
              <span className="block px-1 pt-3.5 text-left text-[0.9375rem]">
                <CopiesMeter card={card} />
              </span>
            </button>
          </li>
        ))}
      </ul>
      <Rows>
        <Row icon={ScanLine} title={t('scan.title')} onClick={() => go({ name: 'scan' })}>
          {t('scan.text')}
        </Row>
        <Row icon={Plus} title={t('add.title')} onClick={() => go({ name: 'catalogue' })}>
          {t('add.text')}
        </Row>
        <PseudonymsRow />
      </Rows>
    </Columns>
  )
}

export function HomeScreen(): ReactNode {
  const t = useTranslations('wallet.home')
  const cards = useLive(listCards)
  const tries = useLive(pinTriesLeft)
  const { state, block } = useStanding()
  useCardCheck()
  return (
    <Page title={t('title')} lead={<StateLine state={state} />}>
      {block && <ProblemNotice code={block} />}
      {tries.value === 0 && <ProblemNotice code="pin_locked" />}
      {cards.value?.map((card) => card.isNews && <CardNews key={card.id} card={card} />)}
      <UnfinishedCards />
      {cards.error && <ProblemNotice code={cards.error.code} onRetry={cards.retry} />}
      {cards.value && (cards.value.length > 0 ? <Cards cards={cards.value} /> : <NoCards />)}
      {cards.value?.length === 0 && (
        <div className="max-w-xl">
          <Rows>
            <PseudonymsRow />
          </Rows>
        </div>
      )}
      <FormerCards />
    </Page>
  )
}
