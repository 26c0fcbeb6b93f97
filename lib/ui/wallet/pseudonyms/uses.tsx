import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import type { LogEntry } from '@/lib/wallet/log/log'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Row, Rows } from '../../kit/rows'
import { Section } from '../../kit/section'
import { entryLook, eventOf } from '../activity/entry-look'
import { go } from '../navigation/history'

const SHOWN_AT_FIRST = 5

export function Uses({ entries }: { entries: LogEntry[] }): ReactNode {
  const t = useTranslations('pseudonyms.details')
  const wallet = useTranslations('wallet.activity')
  const text = useText()
  const [showsAll, setShowsAll] = useState(false)
  const shown = showsAll ? entries : entries.slice(0, SHOWN_AT_FIRST)
  return (
    <Section title={t('uses')}>
      <Rows>
        {shown.map((entry) => (
          <Row
            key={entry.id}
            {...entryLook(entry)}
            title={wallet(eventOf(entry))}
            onClick={() => go({ name: 'entry', id: entry.id })}
          >
            {t('moment', { day: text.day(entry.time), time: text.time(entry.time) })}
          </Row>
        ))}
      </Rows>
      {shown.length < entries.length && (
        <Button variant="quiet" onClick={() => setShowsAll(true)}>
          {t('more', { count: entries.length })}
        </Button>
      )}
    </Section>
  )
}
