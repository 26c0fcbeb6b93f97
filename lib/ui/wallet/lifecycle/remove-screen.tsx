import { WifiOff } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { removeWallet } from '@/lib/wallet/lifecycle/remove-wallet'
import { Button } from '../../kit/button'
import { useFlow } from '../flows/use-flow'
import { LastWord } from '../frame/last-word'
import { Points } from '../frame/points'
import { Step } from '../frame/step'
import { goBack, replace } from '../navigation/history'
import { PseudonymsThatGo } from '../pseudonyms/pseudonyms-that-go'
import type { UnlockMethod } from '../session/use-session'
import { useWallet } from '../session/wallet-context'
import { showRemoved } from './show-removed'

function ProviderNotTold({ onRetry }: { onRetry: () => void }): ReactNode {
  const t = useTranslations('wallet.remove.unreached')
  return (
    <Step
      icon={WifiOff}
      tone="warn"
      title={t('title')}
      lead={<p role="alert">{t('lead')}</p>}
      onBack={goBack}
      actions={
        <>
          <Button onClick={onRetry}>{t('retry')}</Button>
          <Button variant="quiet" onClick={() => replace({ name: 'erase' })}>
            {t('eraseOnly')}
          </Button>
        </>
      }
    />
  )
}

export function RemoveScreen({ method, onRemoved }: { method: UnlockMethod; onRemoved: () => void }): ReactNode {
  const t = useTranslations('wallet')
  const wallet = useWallet()
  const { state, run, reset } = useFlow<void>()
  const error = state.phase === 'failed' ? state.error : undefined

  const remove = (passphrase?: string) =>
    run(async () => {
      await removeWallet(wallet, passphrase)
      showRemoved({ providerKnows: true })
      onRemoved()
    })

  if (error?.party === 'provider') return <ProviderNotTold onRetry={reset} />
  const words = {
    title: t('remove.title'),
    lead: t('erase.lead'),
    understood: t('erase.understood'),
    confirm: t('remove.confirm'),
    keep: t('erase.keep'),
  }
  return (
    <LastWord words={words} method={method} busy={state.phase === 'working'} problem={error?.code} onConfirm={remove}>
      <Points points={[t('erase.lost'), t('remove.told'), t('erase.again'), t('erase.untouched')]} />
      <PseudonymsThatGo />
    </LastWord>
  )
}
