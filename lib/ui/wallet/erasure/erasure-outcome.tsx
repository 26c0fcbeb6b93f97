import { ShieldAlert } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { type Holder, holdersIn } from '@/lib/wallet/erasure/holders'
import { type Answered, finishErasure } from '@/lib/wallet/erasure/request-erasure'
import { withSameParty } from '@/lib/wallet/log/by-party'
import { listLog } from '@/lib/wallet/log/log'
import type { Wallet } from '@/lib/wallet/wallet'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { entryLook } from '../activity/entry-look'
import { useFlow } from '../flows/use-flow'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { Working } from '../frame/waiting'
import { forgetFlow, replace } from '../navigation/history'
import { ProblemScreen } from '../problems/problem-screen'
import { useWallet } from '../session/wallet-context'
import { ErasedPseudonyms } from './erased-pseudonyms'
import { HeldData } from './held-data'

async function readAnswer(wallet: Wallet, query: string): Promise<(Answered & { left?: Holder }) | undefined> {
  const answered = await finishErasure(wallet, new URLSearchParams(query))
  forgetFlow()
  if (answered?.entry.outcome !== 'completed') return answered
  const holders = holdersIn(withSameParty(await listLog(wallet), answered.entry.id))
  return { ...answered, left: holders.find(({ identifies }) => identifies) }
}

export function ErasureOutcome({ query }: { query: string }): ReactNode {
  const t = useTranslations('rights.outcome')
  const text = useText()
  const wallet = useWallet()
  const { state, run } = useFlow<Awaited<ReturnType<typeof readAnswer>>>()
  const read = () => run(() => readAnswer(wallet, query))
  useOnce(read)

  if (state.phase === 'failed') return <ProblemScreen error={state.error} onRetry={read} />
  if (state.phase !== 'done') return <Working title={t('reading')} />
  const done = <Button onClick={() => replace({ name: 'holders' })}>{t('done')}</Button>
  if (!state.result) {
    return <Step icon={ShieldAlert} tone="warn" title={t('unknown.title')} lead={t('unknown.text')} actions={done} />
  }

  const { entry, description, left } = state.result
  const outcome = entry.erasure?.error ?? (entry.outcome === 'completed' ? 'erased' : 'unanswered')
  const name = text.pick(entry.party?.name)
  return (
    <Step
      {...entryLook(entry)}
      title={t(`${outcome}.title`)}
      lead={t(`${outcome}.text`, { name })}
      actions={
        <>
          {done}
          {(outcome !== 'erased' || left) && (
            <Button variant="secondary" onClick={() => replace({ name: 'erasure', id: entry.id })}>
              {t('again')}
            </Button>
          )}
        </>
      }
    >
      {description && (
        <Notice tone="plain" title={t('theirWords', { name })}>
          <bdi className="wrap-anywhere">{description}</bdi>
        </Notice>
      )}
      {outcome === 'erased' && <ErasedPseudonyms entryId={entry.id} />}
      {left && <HeldData title={t('left.title')} held={left} />}
      {left && <p className="text-[0.9375rem] text-muted">{t('left.text')}</p>}
    </Step>
  )
}
