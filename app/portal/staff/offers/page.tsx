import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { sourceChoices } from '@/lib/issuer/ui/offers/source-choices'
import { SourceDesk } from '@/lib/issuer/ui/offers/source-desk'
import { titled } from '@/lib/issuer/ui/page-metadata'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('offers')

export default async function OffersPage(): Promise<ReactNode> {
  requireRole('issuer')
  const visitor = await requireVisitor('support', '/portal/staff/offers')
  const t = await translator('credentials.offers')
  return (
    <StaffFrame visitor={visitor} section="offers">
      <PageTitle title={t('title')} lead={t('lead')} />
      <SourceDesk sources={await sourceChoices()} />
    </StaffFrame>
  )
}
