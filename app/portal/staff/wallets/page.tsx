import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { requireRole } from '@/lib/platform/roles'
import { WALLET_FILTERS, walletsPage } from '@/lib/provider/staff/staff-views'
import { WalletsTable } from '@/lib/provider/ui/staff/wallets/wallets-table'
import { translator } from '@/lib/ui/i18n/catalogue'
import { SelectField } from '@/lib/ui/kit/select-field'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { type PageProps, single, withQuery } from '@/lib/ui/portal/paths'
import { Pager } from '@/lib/ui/portal/tables/pager'
import { SearchForm } from '@/lib/ui/portal/tables/search-form'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('allWallets')

const PATH = '/portal/staff/wallets'

export default async function StaffWalletsPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole('provider')
  const query = await searchParams
  const q = single(query.q) ?? ''
  const after = single(query.after)
  const filter = WALLET_FILTERS.find((known) => known === query.filter)
  const visitor = await requireVisitor('support', withQuery(PATH, { q, filter, after }))
  const t = await translator('staff')
  const { wallets, next } = await walletsPage(visitor.account, { query: q, filter: filter ?? 'all', after })
  const options = WALLET_FILTERS.map((value) => ({ value, label: t(`wallets.filters.${value}`) }))
  return (
    <StaffFrame visitor={visitor} section="wallets">
      <PageTitle title={t('nav.wallets')} lead={t('wallets.lead')} />
      <SearchForm path={PATH} label={t('wallets.search')} query={q}>
        <SelectField name="filter" label={t('wallets.filter')} defaultValue={filter} options={options} />
      </SearchForm>
      <WalletsTable wallets={wallets} />
      <Pager path={PATH} query={{ q, filter }} after={after} next={next} />
    </StaffFrame>
  )
}
