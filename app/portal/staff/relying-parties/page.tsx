import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { SelectField } from '@/lib/ui/kit/select-field'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { type PageProps, single, withQuery } from '@/lib/ui/portal/paths'
import { Pager } from '@/lib/ui/portal/tables/pager'
import { SearchForm } from '@/lib/ui/portal/tables/search-form'
import { STAFF_PATH } from '@/lib/verifier/console/paths'
import { titled } from '@/lib/verifier/console/ui/page-metadata'
import { PartiesTable } from '@/lib/verifier/console/ui/staff/parties-table'
import { countWaiting, PARTY_FILTERS, searchParties } from '@/lib/verifier/relying-parties/review/search-parties'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('parties')

export default async function PartiesPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole('verifier')
  const query = await searchParams
  const [q, filter, after] = [single(query.q)?.trim() ?? '', single(query.filter), single(query.after)]
  const visitor = await requireVisitor('support', withQuery(STAFF_PATH, { q, filter, after }))
  const t = await translator('developer')
  const [{ parties, next }, waiting] = await Promise.all([searchParties({ text: q, filter, after }), countWaiting()])
  const options = PARTY_FILTERS.map((value) => ({
    value,
    label: t(value === 'waiting' ? 'states.pending' : `states.${value}`),
  }))
  return (
    <StaffFrame visitor={visitor} section="parties">
      <PageTitle title={t('nav.parties')} lead={t('staff.lead')} />
      {waiting > 0 && filter !== 'waiting' && (
        <Notice tone="warn">
          <a href={withQuery(STAFF_PATH, { filter: 'waiting' })} className="link">
            {t('staff.waiting', { count: waiting })}
          </a>
        </Notice>
      )}
      <SearchForm path={STAFF_PATH} label={t('staff.search')} query={q}>
        <SelectField
          name="filter"
          label={t('staff.state')}
          defaultValue={filter}
          options={[{ value: '', label: t('staff.any') }, ...options]}
        />
      </SearchForm>
      <PartiesTable parties={parties} />
      <Pager path={STAFF_PATH} query={{ q, filter }} after={after} next={next} />
    </StaffFrame>
  )
}
