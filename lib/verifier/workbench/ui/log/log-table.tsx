import type { ReactNode } from 'react'
import { CATALOGUE } from '@/lib/protocol/credential-catalogue'
import { translator } from '@/lib/ui/i18n/catalogue'
import { InlineCode } from '@/lib/ui/portal/code/inline-code'
import { Time } from '@/lib/ui/portal/content/time'
import { type Column, Table } from '@/lib/ui/portal/tables/table'
import type { LogEntry } from '../../log/request-log'
import { requestPath } from '../../paths'
import { visible } from '../../print-value'
import { StatusBadge } from './status-badge'

const labelOf = (type: string): string =>
  CATALOGUE.find(({ types }) => Object.values(types).includes(type))?.label ?? type

function summaryOf({ asked }: LogEntry, pseudonymLabel: string): ReactNode {
  if (asked.preset && !asked.pseudonym) return <InlineCode>{asked.preset}</InlineCode>
  const labels = [...new Set(asked.credentials.flatMap(({ types }) => types.map(labelOf)))]
  if (asked.pseudonym) labels.unshift(pseudonymLabel)
  return labels.length > 0 && <bdi className="line-clamp-2 wrap-anywhere">{visible(labels.join(', '))}</bdi>
}

const causeOf = ({ steps }: LogEntry): string | undefined =>
  steps.find(({ step }) => step === 'failed' || step === 'refused')?.code

type Props = { partyId: string; entries: LogEntry[]; isFiltered: boolean }

export async function LogTable({ partyId, entries, isFiltered }: Props): Promise<ReactNode> {
  const t = await translator('workbench.log')
  const columns: Column<LogEntry>[] = [
    {
      label: t('request'),
      cell: ({ id }) => (
        <a href={requestPath(partyId, id)} className="link font-mono">
          {id.slice(0, 8)}
        </a>
      ),
    },
    {
      label: t('status'),
      cell: (entry) => (
        <span className="flex flex-wrap items-baseline gap-2">
          <StatusBadge status={entry.status} />
          <span className="font-mono text-sm text-muted">{causeOf(entry)}</span>
        </span>
      ),
    },
    { label: t('asked'), cell: (entry) => summaryOf(entry, t('pseudonym')) },
    {
      label: t('reference'),
      cell: ({ reference }) => reference && <bdi className="wrap-anywhere">{visible(reference)}</bdi>,
    },
    { label: t('created'), cell: ({ createdAt }) => <Time at={createdAt} to="second" /> },
  ]
  return <Table caption={t('title')} columns={columns} rows={entries} empty={t(isFiltered ? 'noMatch' : 'empty')} />
}
