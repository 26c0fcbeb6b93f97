import { ShieldCheck } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { useFlow } from '../flows/use-flow'
import { go } from '../navigation/history'
import { useWallet } from '../session/wallet-context'
import { STATE_LOOKS } from './state-look'

export function CheckStatus({ isValid }: { isValid: boolean }): ReactNode {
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
        <Notice tone={answered ? (isValid ? 'good' : 'plain') : 'warn'} role="status">
          {t(answered ? (isValid ? 'valid' : 'checked') : 'unknown')}
        </Notice>
      )}
    </div>
  )
}

export function StateNotice({ card: { state, isPid, validFrom = '' } }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.card.ended')
  const text = useText()
  if (state === 'valid') return null
  const start = { day: validFrom && text.day(validFrom), time: validFrom && text.time(validFrom) }
  return (
    <Notice {...STATE_LOOKS[state]} role="status" title={t(`${state}.title`)}>
      {t(!isPid && (state === 'revoked' || state === 'expired') ? `${state}.otherText` : `${state}.text`, start)}
    </Notice>
  )
}

/** Why a card is not valid, and the way to one that is. */
export function CardNotValid({ card }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.card')
  const { id, state, isPid, canAskIssuer } = card
  return (
    <div className="flex flex-col gap-3">
      <StateNotice card={card} />
      {state === 'suspended' && canAskIssuer && (
        <Button onClick={() => go({ name: 'resume', id })}>{t('resume')}</Button>
      )}
      {(isPid ? state === 'revoked' || state === 'expired' : state === 'revoked' && canAskIssuer) && (
        <Button onClick={() => go(isPid ? { name: 'catalogue' } : { name: 'update', id })}>
          {t(isPid ? 'addAgain' : 'getNew')}
        </Button>
      )}
    </div>
  )
}
