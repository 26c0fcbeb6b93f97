import { Check, CircleAlert } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { deleteCard } from '@/lib/wallet/cards/manage-card'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { HeldCard } from '../cards/held-card'
import { PinScreen } from '../flows/pin-screen'
import { useFlow, wasCancelled } from '../flows/use-flow'
import { LastWord } from '../frame/last-word'
import { Points } from '../frame/points'
import { Step } from '../frame/step'
import { Splash } from '../frame/waiting'
import { forgetFlow, goBack, goHome } from '../navigation/history'
import { ProblemScreen } from '../problems/problem-screen'
import { useLoaded } from '../session/use-loaded'
import { useWallet } from '../session/wallet-context'

function Deletion({ card }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.deleteCard')
  const problems = useTranslations('problems.codes')
  const wallet = useWallet()
  const names = { card: useText().pick(card.name) }
  const { state, run } = useFlow<'revoked' | 'deleted'>()
  const hasEnded = card.state === 'revoked' || card.state === 'expired'
  const asksIssuer = card.canAskIssuer && !hasEnded
  const problem = state.phase === 'failed' && !wasCancelled(state) ? state.error.code : undefined

  const remove = (revoke: boolean) =>
    run(async (askPin) => {
      await deleteCard(wallet, card.id, revoke ? askPin : undefined)
      forgetFlow()
      return revoke ? 'revoked' : 'deleted'
    })

  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={t('pinReason')} />
  if (state.phase === 'done') {
    const actions = <Button onClick={goHome}>{t('done')}</Button>
    return <Step icon={Check} tone="good" title={t('gone', names)} lead={t(state.result)} actions={actions} />
  }
  if (problem && asksIssuer) {
    return (
      <Step
        icon={CircleAlert}
        tone="warn"
        title={t('unreached.title')}
        lead={<p role="alert">{t('unreached.lead')}</p>}
        actions={
          <>
            <Button onClick={() => remove(true)}>{t('unreached.retry')}</Button>
            <Button variant="secondary" onClick={() => remove(false)}>
              {t('unreached.anyway')}
            </Button>
            <Button variant="quiet" onClick={goBack}>
              {t('keep')}
            </Button>
          </>
        }
      >
        <Notice tone="plain">{problems(`${problem}.title`)}</Notice>
      </Step>
    )
  }
  const words = {
    title: t('title', names),
    lead: t('lead'),
    understood: t('understood'),
    confirm: t('confirm'),
    keep: t('keep'),
  }
  return (
    <LastWord words={words} busy={state.phase === 'working'} problem={problem} onConfirm={() => remove(asksIssuer)}>
      <div className="max-w-56">
        <HeldCard card={card} />
      </div>
      <Points points={[...(hasEnded ? [] : [t(asksIssuer ? 'asksIssuer' : 'untold')]), t('stays')]} />
    </LastWord>
  )
}

/** For any card but the PID. The card is read once, since this screen outlasts it. */
export function DeleteCardFlow({ cardId }: { cardId: string }): ReactNode {
  const t = useTranslations('wallet.missing')
  const { value: cards, error, retry } = useLoaded(listCards)
  if (error) return <ProblemScreen error={error} onRetry={retry} />
  if (!cards) return <Splash />
  const card = cards.find(({ id }) => id === cardId)
  return card ? <Deletion card={card} /> : <Step title={t('title')} lead={t('text')} onBack={goHome} />
}
