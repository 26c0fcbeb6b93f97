import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import { SelectField } from '@/lib/ui/kit/select-field'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { type PageProps, single, withQuery } from '@/lib/ui/portal/paths'
import { Pager } from '@/lib/ui/portal/tables/pager'
import { SearchForm } from '@/lib/ui/portal/tables/search-form'
import { partyPath } from '@/lib/verifier/console/paths'
import { type PartyPageProps, requireParty } from '@/lib/verifier/console/require-party'
import { ConsoleFrame } from '@/lib/verifier/console/ui/console-frame'
import { readRequestLog } from '@/lib/verifier/workbench/log/request-log'
import { LOG_STATUSES } from '@/lib/verifier/workbench/log/statuses'
import { LogTable } from '@/lib/verifier/workbench/ui/log/log-table'
import { titled } from '@/lib/verifier/workbench/ui/page-metadata'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('log')

export default async function RequestsPage({ params, searchParams }: PartyPageProps & PageProps): Promise<ReactNode> {
  const [{ party: id }, query] = await Promise.all([params, searchParams])
  const path = partyPath(id, 'requests')
  const status = LOG_STATUSES.find((known) => known === query.status)
  const [q, after] = [single(query.q)?.trim(), single(query.after)]
  const { visitor, party } = await requireParty(id, withQuery(path, { q, status, after }))
  const t = await translator('workbench')
  const { entries, next } = await readRequestLog(party.id, { status, search: q, after }, new Date())
  const statuses = LOG_STATUSES.map((value) => ({ value, label: t(`statuses.${value}`) }))
  return (
    <ConsoleFrame visitor={visitor} party={party} section="requests">
      <PageTitle title={t('log.title')} lead={t('log.lead', { days: config().retention.requestLogDays })} />
      <SearchForm path={path} label={t('log.search')} query={q ?? ''}>
        <SelectField
          name="status"
          label={t('log.status')}
          defaultValue={status}
          options={[{ value: '', label: t('log.anyStatus') }, ...statuses]}
        />
      </SearchForm>
      <LogTable partyId={party.id} entries={entries} isFiltered={Boolean(q || status || after)} />
      <Pager path={path} query={{ q, status }} after={after} next={next} />
    </ConsoleFrame>
  )
}
