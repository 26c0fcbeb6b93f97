import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { LogEntry } from '@/lib/wallet/log/log'
import { useText } from '../../i18n/use-text'
import { Fact } from '../../kit/facts'

/** What an erasure request, a report or an import adds to an entry. */
export function RightsFacts({ entry: { erasure, report, imported } }: { entry: LogEntry }): ReactNode {
  const t = useTranslations('rights')
  const text = useText()
  const way = (erasure ?? report)?.way
  const answeredAt = erasure?.answeredAt
  return (
    <>
      {erasure?.error && <Fact label={t('entry.answer')}>{t(`outcome.${erasure.error}.title`)}</Fact>}
      {erasure?.notedByUser && <Fact label={t('entry.answer')}>{t('entry.noted')}</Fact>}
      {answeredAt && <Fact label={t('entry.answered')}>{`${text.day(answeredAt)}, ${text.time(answeredAt)}`}</Fact>}
      {way && <Fact label={t('entry.way')}>{t(`entry.ways.${way}`)}</Fact>}
      {report?.authority && (
        <Fact label={t('entry.authority')}>
          <bdi>{report.authority}</bdi>
        </Fact>
      )}
      {imported && <Fact label={t('entry.source')}>{t('entry.imported')}</Fact>}
    </>
  )
}
