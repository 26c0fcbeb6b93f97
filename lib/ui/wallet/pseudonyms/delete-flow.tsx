import { Check } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { listErasedPseudonyms } from '@/lib/wallet/erasure/erased-pseudonyms'
import { deletePseudonym } from '@/lib/wallet/pseudonyms/manage-pseudonym'
import { listPseudonyms, type Pseudonym } from '@/lib/wallet/pseudonyms/pseudonym'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { PinScreen } from '../flows/pin-screen'
import { useFlow, wasCancelled } from '../flows/use-flow'
import { LastWord } from '../frame/last-word'
import { Points } from '../frame/points'
import { Step } from '../frame/step'
import { Splash } from '../frame/waiting'
import { forgetFlow, goBack } from '../navigation/history'
import { ProblemScreen } from '../problems/problem-screen'
import { useLive, useLoaded } from '../session/use-loaded'
import { useWallet } from '../session/wallet-context'
import { usePseudonymName } from './use-pseudonym-name'

function Deletion({ pseudonym }: { pseudonym: Pseudonym }): ReactNode {
  const t = useTranslations('pseudonyms.delete')
  const unfinished = useTranslations('pseudonyms.states.deleting')
  const wallet = useWallet()
  const names = { pseudonym: usePseudonymName()(pseudonym), name: pseudonym.partyName }
  const { state, run } = useFlow<void>()
  const current = useLive(listPseudonyms).value?.find(({ id }) => id === pseudonym.id)
  const isErased = useLoaded(listErasedPseudonyms).value?.some(({ id }) => id === pseudonym.id)
  const isHalfDone = current?.state === 'deleting' && state.phase !== 'working'

  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={t('pinReason', names)} />
  if (state.phase === 'done') {
    const actions = <Button onClick={goBack}>{t('done')}</Button>
    return <Step icon={Check} tone="good" title={t('gone')} lead={t('goneText')} actions={actions} />
  }
  const words = {
    title: t('title', names),
    lead: t('lead'),
    understood: t('understood'),
    confirm: t('confirm'),
    keep: t(isHalfDone ? 'notNow' : 'keep'),
  }
  return (
    <LastWord
      words={words}
      busy={state.phase === 'working'}
      problem={state.phase === 'failed' && !wasCancelled(state) ? state.error.code : undefined}
      onConfirm={() => run((askPin) => deletePseudonym(wallet, pseudonym.id, askPin).then(forgetFlow))}
    >
      <Points points={[t('key', names), t(isErased ? 'erased' : 'untold', names), t('stays')]} />
      {isHalfDone && (
        <Notice tone="warn" title={unfinished('badge')}>
          {unfinished('text')}
        </Notice>
      )}
    </LastWord>
  )
}

/** The pseudonym is read once, since this screen outlasts it. */
export function DeleteFlow({ id }: { id: string }): ReactNode {
  const t = useTranslations('wallet.missing')
  const { value: held, error, retry } = useLoaded(listPseudonyms)
  if (error) return <ProblemScreen error={error} onRetry={retry} />
  if (!held) return <Splash />
  const pseudonym = held.find((other) => other.id === id)
  return pseudonym ? <Deletion pseudonym={pseudonym} /> : <Step title={t('title')} lead={t('text')} onBack={goBack} />
}
