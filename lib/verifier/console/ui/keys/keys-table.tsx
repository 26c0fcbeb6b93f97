import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Time } from '@/lib/ui/portal/content/time'
import { Table } from '@/lib/ui/portal/tables/table'
import type { KeyView } from '../../../relying-parties/keys/api-keys'
import { KeyActions } from './key-actions'

export async function KeysTable({ party, keys }: { party: string; keys: KeyView[] }): Promise<ReactNode> {
  const t = await translator('developer.keys')

  function standing({ expiresAt }: KeyView): ReactNode {
    if (!expiresAt) return <Badge tone="good">{t('active')}</Badge>
    if (expiresAt <= new Date()) return <Badge>{t('expired')}</Badge>
    return (
      <Badge tone="warn">
        <span>
          {t('until')} <Time at={expiresAt} />
        </span>
      </Badge>
    )
  }

  return (
    <Table
      caption={t('title')}
      empty={t('empty')}
      rows={keys}
      columns={[
        { label: t('columns.name'), cell: ({ name }) => <bdi className="font-semibold wrap-anywhere">{name}</bdi> },
        { label: t('columns.key'), cell: ({ ending }) => <code className="font-mono">tsk_…{ending}</code> },
        { label: t('columns.state'), cell: standing },
        { label: t('columns.made'), cell: ({ createdAt }) => <Time at={createdAt} to="day" /> },
        {
          label: t('columns.used'),
          cell: ({ lastUsedOn }) => (lastUsedOn ? <Time at={lastUsedOn} to="utcDay" /> : t('never')),
        },
        { label: t('columns.actions'), cell: (key) => <KeyActions party={party} apiKey={key} /> },
      ]}
    />
  )
}
