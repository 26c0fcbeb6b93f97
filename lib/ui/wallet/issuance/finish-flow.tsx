import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { parseLink } from '@/lib/wallet/links/parse-link'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { ProgressSteps } from '../../kit/progress-steps'
import { StateNotice } from '../cards/card-status'
import { HeldCard } from '../cards/held-card'
import { PinScreen } from '../flows/pin-screen'
import { useFlow } from '../flows/use-flow'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { forgetFlow, goHome, replace } from '../navigation/history'
import { waitingLink } from '../navigation/waiting-link'
import { ProblemScreen } from '../problems/problem-screen'
import { useWallet } from '../session/wallet-context'
import { NotAdded } from './not-added'
import { TxCodeScreen } from './tx-code-screen'
import { useTxCode } from './use-tx-code'

const STEPS = ['authorizing', 'making_keys', 'fetching', 'storing'] as const

function isOffer(link: string): boolean {
  try {
    return parseLink(link).kind === 'offer'
  } catch {
    // Opening it will say what is wrong.
    return false
  }
}

function Added({ card }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.finish')
  const [link] = useState(waitingLink)
  useOnce(forgetFlow)
  return (
    <Step
      title={t('added', { card: useText().pick(card.name) })}
      lead={card.state === 'valid' && t('addedLead')}
      actions={
        <>
          {link && (
            <Button onClick={() => replace({ name: 'link', link })}>
              {t(isOffer(link) ? 'resumeOffer' : 'resume')}
            </Button>
          )}
          <Button variant={link ? 'quiet' : 'primary'} onClick={goHome}>
            {t('done')}
          </Button>
        </>
      }
    >
      <HeldCard card={card} />
      <StateNotice card={card} />
      {card.isPid && <Notice tone="good">{t('pidAdded')}</Notice>}
    </Step>
  )
}

/** The second half of adding a card, once the issuer has agreed. `afterRequest` says that it asked for the PID. */
export function FinishFlow({ query, afterRequest }: { query: string; afterRequest?: boolean }): ReactNode {
  const t = useTranslations('wallet.finish')
  const wallet = useWallet()
  const { state, run } = useFlow<CardView>()
  const [step, onStep] = useState<(typeof STEPS)[number]>('authorizing')
  const { prompt, askTxCode } = useTxCode()
  const finish = () =>
    run((askPin) => finishIssuance(wallet, new URLSearchParams(query), { askPin, askTxCode, onStep }))
  useOnce(finish)

  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={t('pinReason')} />
  if (prompt) return <TxCodeScreen prompt={prompt} />
  if (state.phase === 'failed') {
    if (state.error.code === 'issuance_deferred') return <NotAdded why="onItsWay" />
    if (state.error.code === 'identification_failed' && afterRequest) return <NotAdded why="notShown" />
    return <ProblemScreen error={state.error} onRetry={finish} />
  }
  if (state.phase === 'done') return <Added card={state.result} />
  return (
    <Step title={t('title')} lead={t('lead')}>
      <ProgressSteps steps={STEPS.map((name) => t(`steps.${name}`))} current={STEPS.indexOf(step)} />
    </Step>
  )
}
