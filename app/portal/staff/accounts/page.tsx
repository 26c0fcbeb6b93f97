import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { requireRole } from '@/lib/platform/roles'
import { accountsPage } from '@/lib/provider/staff/staff-views'
import { AccountsTable } from '@/lib/provider/ui/staff/accounts/accounts-table'
import { translator } from '@/lib/ui/i18n/catalogue'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { type PageProps, single, withQuery } from '@/lib/ui/portal/paths'
import { Pager } from '@/lib/ui/portal/tables/pager'
import { SearchForm } from '@/lib/ui/portal/tables/search-form'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('accounts')

const PATH = '/portal/staff/accounts'

export default async function AccountsPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole('provider')
  const query = await searchParams
  const q = single(query.q) ?? ''
  const after = single(query.after)
  const visitor = await requireVisitor('support', withQuery(PATH, { q, after }))
  const t = await translator('staff')
  const { accounts, next } = await accountsPage(visitor.account, q, after)
  return (
    <StaffFrame visitor={visitor} section="accounts">
      <PageTitle title={t('nav.accounts')} lead={t('accounts.lead')} />
      <SearchForm path={PATH} label={t('accounts.search')} query={q} />
      <AccountsTable accounts={accounts} />
      <Pager path={PATH} query={{ q }} after={after} next={next} />
    </StaffFrame>
  )
}
