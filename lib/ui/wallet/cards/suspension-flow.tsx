import { Pause, Play } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect } from 'react'
import { setSuspended } from '@/lib/wallet/cards/manage-card'
import { Button } from '../../kit/button'
import { PinScreen } from '../flows/pin-screen'
import { useFlow, wasCancelled } from '../flows/use-flow'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { Working } from '../frame/waiting'
import { forgetFlow, goBack } from '../navigation/history'
import { ProblemScreen } from '../problems/problem-screen'
import { useWallet } from '../session/wallet-context'

export function SuspensionFlow({ cardId, wish }: { cardId: string; wish: 'suspend' | 'resume' }): ReactNode {
  const t = useTranslations('wallet.suspension')
  const wallet = useWallet()
  const { state, run } = useFlow<void>()
  const ask = () => run((askPin) => setSuspended(wallet, cardId, wish === 'suspend', askPin))
  const cancelled = wasCancelled(state)

  useOnce(() => {
    // Only the button asks the issuer; Forward and reload do not.
    forgetFlow()
    return ask()
  })
  useEffect(() => {
    if (cancelled) goBack()
  }, [cancelled])

  if (cancelled) return null
  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={t(`${wish}.pinReason`)} />
  if (state.phase === 'failed') return <ProblemScreen error={state.error} onRetry={ask} />
  if (state.phase !== 'done') return <Working title={t('working')} />
  return (
    <Step
      icon={wish === 'suspend' ? Pause : Play}
      tone={wish === 'suspend' ? 'warn' : 'good'}
      title={t(`${wish}.title`)}
      lead={t(`${wish}.lead`)}
      actions={<Button onClick={goBack}>{t('done')}</Button>}
    />
  )
}
