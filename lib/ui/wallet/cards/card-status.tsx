import { ShieldCheck } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { useFlow } from '../flows/use-flow'
import { go } from '../navigation/history'
import { useWallet } from '../session/wallet-context'

export function CheckStatus(): ReactNode {
  const t = useTranslations('wallet.card.status')
  const wallet = useWallet()
  const { state, run } = useFlow<boolean>()
  const check = () =>
    run(async () => (await import('@/lib/wallet/lifecycle/check-cards')).checkCards(wallet, { force: true }))
  const answered = state.phase === 'done' && state.result
  return (
    <div className="flex flex-col gap-3">
      <Button variant="secondary" busy={state.phase === 'working'} onClick={check}>
        {state.phase !== 'working' && <ShieldCheck aria-hidden />}
        {t('check')}
      </Button>
      {(state.phase === 'done' || state.phase === 'failed') && (
        <Notice tone={answered ? 'good' : 'warn'} role="status">
          {t(answered ? 'valid' : 'unknown')}
        </Notice>
      )}
    </div>
  )
}

export function CardEnded({ state }: { state: Exclude<CardView['state'], 'valid'> }): ReactNode {
  const t = useTranslations('wallet.card')
  return (
    <div className="flex flex-col gap-3">
      <Notice tone={state === 'revoked' ? 'bad' : 'warn'} role="status" title={t(`ended.${state}.title`)}>
        {t(`ended.${state}.text`)}
      </Notice>
      <Button onClick={() => go({ name: 'catalogue' })}>{t('addAgain')}</Button>
    </div>
  )
}
