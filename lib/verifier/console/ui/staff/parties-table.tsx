import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Time } from '@/lib/ui/portal/content/time'
import { Table } from '@/lib/ui/portal/tables/table'
import type { PartyRecord } from '../../../relying-parties/party-record'
import { STAFF_PATH } from '../../paths'
import { StandingBadges } from '../standing-badges'

export async function PartiesTable({ parties }: { parties: PartyRecord[] }): Promise<ReactNode> {
  const t = await translator('developer')
  return (
    <Table
      caption={t('nav.parties')}
      empty={t('staff.empty')}
      rows={parties}
      columns={[
        {
          label: t('staff.name'),
          cell: ({ id, name }) => (
            <a href={`${STAFF_PATH}/${id}`} className="link wrap-anywhere">
              <bdi>{name}</bdi>
            </a>
          ),
        },
        { label: t('fields.legalName'), cell: ({ legalName }) => <bdi className="wrap-anywhere">{legalName}</bdi> },
        { label: t('fields.url'), cell: ({ url }) => <span className="wrap-anywhere">{new URL(url).host}</span> },
        { label: t('staff.state'), cell: (party) => <StandingBadges party={party} /> },
        { label: t('staff.registered'), cell: ({ createdAt }) => <Time at={createdAt} to="day" /> },
      ]}
    />
  )
}
