import { History } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { type LogEntry, listLog } from '@/lib/wallet/log/log'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Row, Rows } from '../../kit/rows'
import { Section } from '../../kit/section'
import { Page } from '../frame/page'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { useLive } from '../session/use-loaded'
import { entryLook, eventOf } from './entry-look'

const PAGE_SIZE = 50

export function ActivityScreen({ nested }: { nested?: boolean }): ReactNode {
  const t = useTranslations('wallet.activity')
  const text = useText()
  const { value: entries, error, retry } = useLive(listLog)
  const [shown, setShown] = useState(PAGE_SIZE)

  const days = new Map<string, LogEntry[]>()
  for (const entry of entries?.slice(0, shown) ?? []) {
    const day = text.day(entry.time)
    days.set(day, [...(days.get(day) ?? []), entry])
  }

  return (
    <Page nested={nested} title={t('title')} lead={t('lead')}>
      <div className="max-w-xl space-y-6">
        {error && <ProblemNotice code={error.code} onRetry={retry} />}
        {entries?.length === 0 && (
          <Rows>
            <Row icon={History} tone="plain" title={t('empty.title')}>
              {t('empty.text')}
            </Row>
          </Rows>
        )}
        {[...days].map(([day, ofDay]) => (
          <Section key={day} title={day}>
            <Rows>
              {ofDay.map((entry) => (
                <Row
                  key={entry.id}
                  {...entryLook(entry)}
                  title={text.pick(entry.party?.name) || t(entry.type === 'revocation' ? 'provider' : 'unknownParty')}
                  onClick={() => go({ name: 'entry', id: entry.id })}
                >
                  {t(eventOf(entry))} · {text.time(entry.time)}
                </Row>
              ))}
            </Rows>
          </Section>
        ))}
        {entries && entries.length > shown && (
          <Button variant="secondary" className="w-full" onClick={() => setShown(shown + PAGE_SIZE)}>
            {t('more')}
          </Button>
        )}
      </div>
    </Page>
  )
}
