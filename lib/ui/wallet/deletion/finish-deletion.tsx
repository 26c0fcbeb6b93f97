import { CircleAlert, WifiOff } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect } from 'react'
import { finishDeletion } from '@/lib/wallet/lifecycle/delete-pid'
import { Button } from '../../kit/button'
import { useFlow } from '../flows/use-flow'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { Working } from '../frame/waiting'
import { StillOpen } from '../lifecycle/still-open'
import { ProblemNotice } from '../problems/problem-notice'
import { useWallet } from '../session/wallet-context'

export function FinishDeletion(): ReactNode {
  const t = useTranslations('wallet.deletion')
  const wallet = useWallet()
  const { state, run } = useFlow<void>()
  const finish = () => run(() => finishDeletion(wallet))
  useOnce(finish)
  useEffect(() => {
    addEventListener('online', finish)
    return () => removeEventListener('online', finish)
  })

  if (state.phase !== 'failed') return <Working title={t('working')} />
  const offline = state.error.code === 'offline'
  return (
    <Step
      icon={offline ? WifiOff : CircleAlert}
      tone="warn"
      title={t('unfinished.title')}
      lead={t(offline ? 'unfinished.offline' : 'unfinished.lead')}
      actions={<Button onClick={finish}>{t('unfinished.retry')}</Button>}
    >
      {!offline && <ProblemNotice code={state.error.code} />}
      <StillOpen />
    </Step>
  )
}
