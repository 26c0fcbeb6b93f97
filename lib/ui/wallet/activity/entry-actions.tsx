import { Check, Eraser, Flag, History } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { isWithRelyingParty } from '@/lib/wallet/erasure/holders'
import { noteAsErased } from '@/lib/wallet/erasure/request-erasure'
import type { LogEntry } from '@/lib/wallet/log/log'
import { Row, Rows } from '../../kit/rows'
import { Section } from '../../kit/section'
import { ErasedPseudonyms } from '../erasure/erased-pseudonyms'
import { useFlow } from '../flows/use-flow'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { useWallet } from '../session/wallet-context'

export function EntryActions({ entry }: { entry: LogEntry }): ReactNode {
  const t = useTranslations('rights.entry')
  const wallet = useWallet()
  const { state, run } = useFlow<void>()
  const { id, type, outcome } = entry
  const about = entry.report?.about
  if (about) {
    return (
      <Rows>
        <Row icon={History} tone="plain" title={t('reported')} onClick={() => go({ name: 'entry', id: about })} />
      </Rows>
    )
  }
  if (!isWithRelyingParty(entry)) return null
  return (
    <Section title={t('rights')}>
      {state.phase === 'failed' && <ProblemNotice code={state.error.code} />}
      <Rows>
        {type === 'erasure' && outcome === 'unfinished' && (
          <Row icon={Check} tone="good" title={t('note.title')} onClick={() => run(() => noteAsErased(wallet, id))}>
            {t('note.text')}
          </Row>
        )}
        <Row icon={Eraser} title={t('erase')} onClick={() => go({ name: 'erasure', id })} />
        <Row icon={Flag} tone="warn" title={t('report')} onClick={() => go({ name: 'report', id })} />
      </Rows>
      {entry.erasure?.way === 'endpoint' && outcome === 'completed' && <ErasedPseudonyms entryId={id} />}
    </Section>
  )
}
