import { Check, CircleHelp } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { changePin } from '@/lib/wallet/pin/change-pin'
import { pinTriesLeft } from '@/lib/wallet/pin/tries-left'
import { WalletError, type WalletErrorCode } from '@/lib/wallet/wallet-error'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { PinScreen } from '../flows/pin-screen'
import { useFlow, wasCancelled } from '../flows/use-flow'
import { Step } from '../frame/step'
import { Working } from '../frame/waiting'
import { goBack } from '../navigation/history'
import { ProblemScreen } from '../problems/problem-screen'
import { useLive } from '../session/use-loaded'
import { useWallet } from '../session/wallet-context'
import { ChoosePin } from './choose-pin'

/** After these the change may or may not have been made. */
const IN_DOUBT: WalletErrorCode[] = ['offline', 'service_failed', 'storage_failed', 'unexpected']

export function ChangePinFlow(): ReactNode {
  const t = useTranslations('wallet.changePin')
  const wallet = useWallet()
  const tries = useLive(pinTriesLeft)
  const { state, run, reset } = useFlow<void>()
  const done = <Button onClick={goBack}>{t('done')}</Button>

  if (tries.value === 0) return <ProblemScreen error={new WalletError('pin_locked')} />
  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} title={t('current')} reason={t('pinReason')} />
  if (state.phase === 'working') return <Working title={t('working')} />
  if (state.phase === 'done') {
    return <Step icon={Check} tone="good" title={t('changed.title')} lead={t('changed.lead')} actions={done} />
  }
  if (state.phase === 'failed' && IN_DOUBT.includes(state.error.code)) {
    return (
      <Step icon={CircleHelp} tone="warn" title={t('doubt.title')} lead={t('doubt.lead')} actions={done}>
        <Notice tone="warn">{t('doubt.advice')}</Notice>
      </Step>
    )
  }
  if (state.phase === 'failed' && !wasCancelled(state)) return <ProblemScreen error={state.error} onRetry={reset} />
  return (
    <ChoosePin
      numbered
      title={t('title')}
      lead={t('lead')}
      onBack={goBack}
      onChosen={(pin) => run((askPin) => changePin(wallet, pin, askPin))}
    />
  )
}
