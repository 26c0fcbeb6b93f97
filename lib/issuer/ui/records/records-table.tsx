import type { ReactNode } from 'react'
import { currentCatalogue, translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import type { Tone } from '@/lib/ui/kit/tone'
import { Time } from '@/lib/ui/portal/content/time'
import { Table } from '@/lib/ui/portal/tables/table'
import type { RecordView } from '../../staff/record-views'
import { type CredentialType, PID_TYPE_ID } from '../../types/credential-type'
import { displayed } from '../display'
import { RecordActions } from './record-actions'

const TONES: Record<RecordView['state'], Tone> = {
  offered: 'info',
  awaiting_claims: 'info',
  issued: 'info',
  valid: 'good',
  suspended: 'warn',
  expired: 'plain',
  revoked: 'bad',
}

const DATES = ['createdAt', 'lastIssuedAt', 'startsAt', 'expiresAt', 'revokedAt'] as const
const SECOND_LINE = 'block text-sm text-muted'

type Props = { records: RecordView[]; types: CredentialType[]; empty: string }

export async function RecordsTable({ records, types, empty }: Props): Promise<ReactNode> {
  const t = await translator('credentials')
  const { locale } = await currentCatalogue()
  const typeOf = (record: RecordView) => types.find(({ id }) => id === record.type)
  const nameOf = (record: RecordView): string =>
    record.type === PID_TYPE_ID ? t('pid') : displayed(typeOf(record)?.display ?? [], locale) || record.type

  return (
    <Table
      caption={t('records.title')}
      empty={empty}
      rows={records}
      columns={[
        {
          label: t('type'),
          cell: (record) => (
            <>
              <span className="font-semibold wrap-anywhere">{nameOf(record)}</span>
              <span className="block font-mono text-xs leading-5 text-muted">{record.id}</span>
            </>
          ),
        },
        { label: t('source'), cell: ({ source }) => <span className="wrap-anywhere">{source}</span> },
        {
          label: t('records.state'),
          cell: ({ state, suspendedBy, cause, walletEvent }) => (
            <>
              <Badge tone={TONES[state]}>{t(`states.${state}`)}</Badge>
              {state === 'suspended' &&
                suspendedBy.map((party) => (
                  <span key={party} className={SECOND_LINE}>
                    {t('records.suspendedBy', { party })}
                  </span>
                ))}
              {cause && <span className={SECOND_LINE}>{t(`causes.${cause}`)}</span>}
              {walletEvent && <span className={SECOND_LINE}>{t('records.walletEvent', { event: walletEvent })}</span>}
            </>
          ),
        },
        {
          label: t('records.dates'),
          cell: (record) => (
            <dl className="text-sm">
              {DATES.map(
                (name) =>
                  record[name] && (
                    <div key={name} className="flex flex-wrap gap-x-2">
                      <dt className="w-19 text-muted">{t(`records.${name}`)}</dt>
                      <dd className="whitespace-nowrap tabular-nums">
                        <Time at={record[name]} />
                      </dd>
                    </div>
                  ),
              )}
            </dl>
          ),
        },
        {
          label: t('records.actions'),
          cell: (record) => <RecordActions record={record} typeName={nameOf(record)} claims={typeOf(record)?.claims} />,
        },
      ]}
    />
  )
}
