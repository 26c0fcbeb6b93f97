import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { recordsPage } from '@/lib/issuer/staff/record-views'
import { credentialTypes } from '@/lib/issuer/types/type-store'
import { titled } from '@/lib/issuer/ui/page-metadata'
import { RecordsTable } from '@/lib/issuer/ui/records/records-table'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { type PageProps, single, withQuery } from '@/lib/ui/portal/paths'
import { Pager } from '@/lib/ui/portal/tables/pager'
import { SearchForm } from '@/lib/ui/portal/tables/search-form'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('records')

const PATH = '/portal/staff/credentials'

export default async function CredentialsPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole('issuer')
  const query = await searchParams
  const q = single(query.q) ?? ''
  const after = single(query.after)
  const visitor = await requireVisitor('support', withQuery(PATH, { q, after }))
  const t = await translator('credentials.records')
  const { records, next } = await recordsPage(visitor.account, { query: q, after }, new Date())
  return (
    <StaffFrame visitor={visitor} section="credentials">
      <PageTitle title={t('title')} lead={t('lead')} />
      <SearchForm path={PATH} label={t('search')} query={q} />
      <RecordsTable records={records} types={await credentialTypes()} empty={t(q || after ? 'empty' : 'none')} />
      <Pager path={PATH} query={{ q }} after={after} next={next} />
    </StaffFrame>
  )
}
