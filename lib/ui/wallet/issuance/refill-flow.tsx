import { Check } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect } from 'react'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { Button } from '../../kit/button'
import { PinScreen } from '../flows/pin-screen'
import { useFlow, wasCancelled } from '../flows/use-flow'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { Working } from '../frame/waiting'
import { forgetFlow, goBack } from '../navigation/history'
import { ProblemScreen } from '../problems/problem-screen'
import { useWallet } from '../session/wallet-context'

export function RefillFlow({ cardId }: { cardId: string }): ReactNode {
  const t = useTranslations('wallet.refill')
  const wallet = useWallet()
  const { state, run } = useFlow<void>()
  const refill = () => run((askPin) => refillCard(wallet, cardId, askPin))
  const cancelled = wasCancelled(state)

  useOnce(() => {
    // Only the button starts a refill; Forward and reload do not.
    forgetFlow()
    return refill()
  })
  useEffect(() => {
    if (cancelled) goBack()
  }, [cancelled])

  if (cancelled) return null
  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={t('pinReason')} />
  if (state.phase === 'failed') return <ProblemScreen error={state.error} onRetry={refill} />
  if (state.phase !== 'done') return <Working title={t('working')} />
  return (
    <Step
      icon={Check}
      tone="good"
      title={t('title')}
      lead={t('lead')}
      actions={<Button onClick={goBack}>{t('done')}</Button>}
    />
  )
}
