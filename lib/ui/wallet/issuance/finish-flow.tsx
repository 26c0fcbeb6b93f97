import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { ProgressSteps } from '../../kit/progress-steps'
import { HeldCard } from '../cards/held-card'
import { PinScreen } from '../flows/pin-screen'
import { useFlow } from '../flows/use-flow'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { forgetFlow, goHome, replace } from '../navigation/history'
import { waitingLink } from '../navigation/waiting-link'
import { ProblemScreen } from '../problems/problem-screen'
import { useWallet } from '../session/wallet-context'

const STEPS = ['authorizing', 'making_keys', 'fetching', 'storing'] as const

function Added({ card }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.finish')
  const [link] = useState(waitingLink)
  useOnce(forgetFlow)
  return (
    <Step
      title={t('added', { card: useText().pick(card.name) })}
      lead={t('addedLead')}
      actions={
        <>
          {link && <Button onClick={() => replace({ name: 'link', link })}>{t('resume')}</Button>}
          <Button variant={link ? 'quiet' : 'primary'} onClick={goHome}>
            {t('done')}
          </Button>
        </>
      }
    >
      <HeldCard card={card} />
      {card.isPid && <Notice tone="good">{t('pidAdded')}</Notice>}
    </Step>
  )
}

/** The second half of adding a card, after the issuer has sent the browser back. */
export function FinishFlow({ query }: { query: string }): ReactNode {
  const t = useTranslations('wallet.finish')
  const wallet = useWallet()
  const { state, run } = useFlow<CardView>()
  const [step, onStep] = useState<(typeof STEPS)[number]>('authorizing')
  const finish = () => run((askPin) => finishIssuance(wallet, new URLSearchParams(query), { askPin, onStep }))
  useOnce(finish)

  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={t('pinReason')} />
  if (state.phase === 'failed') return <ProblemScreen error={state.error} onRetry={finish} />
  if (state.phase === 'done') return <Added card={state.result} />
  return (
    <Step title={t('title')} lead={t('lead')}>
      <ProgressSteps steps={STEPS.map((name) => t(`steps.${name}`))} current={STEPS.indexOf(step)} />
    </Step>
  )
}
