import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { readAuditLog } from '@/lib/accounts/staff/audit-log'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { AuditTable } from '@/lib/provider/ui/staff/audit/audit-table'
import { translator } from '@/lib/ui/i18n/catalogue'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { type PageProps, single, withQuery } from '@/lib/ui/portal/paths'
import { Pager } from '@/lib/ui/portal/tables/pager'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('audit')

const PATH = '/portal/staff/audit'

export default async function AuditPage({ searchParams }: PageProps): Promise<ReactNode> {
  const after = single((await searchParams).after)
  const visitor = await requireVisitor('admin', withQuery(PATH, { after }))
  const t = await translator('staff.audit')
  const { entries, next } = await readAuditLog(visitor.account, after)
  return (
    <StaffFrame visitor={visitor} section="audit">
      <PageTitle title={t('title')} lead={t('lead')} />
      <AuditTable entries={entries} />
      <Pager path={PATH} after={after} next={next} />
    </StaffFrame>
  )
}
