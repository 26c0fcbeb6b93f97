import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { setNewPin } from '@/lib/wallet/pin/set-new-pin'
import { useFlow } from '../flows/use-flow'
import { Working } from '../frame/waiting'
import { StillOpen } from '../lifecycle/still-open'
import { ChoosePin } from '../pin/choose-pin'
import { ProblemNotice } from '../problems/problem-notice'
import { useWallet } from '../session/wallet-context'

export function NewPin(): ReactNode {
  const t = useTranslations('wallet.deletion.pin')
  const wallet = useWallet()
  const { state, run } = useFlow<void>()

  if (state.phase === 'working' || state.phase === 'done') return <Working title={t('working')} />
  return (
    <ChoosePin title={t('title')} lead={t('lead')} onChosen={(pin) => run(() => setNewPin(wallet, pin))}>
      {state.phase === 'failed' && <ProblemNotice code={state.error.code} />}
      <StillOpen />
    </ChoosePin>
  )
}
