import { Siren } from 'lucide-react'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { identitySource } from '@/lib/issuer/identity/identity-source'
import { IncidentForm } from '@/lib/issuer/ui/incidents/incident-form'
import { titled } from '@/lib/issuer/ui/page-metadata'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Card } from '@/lib/ui/portal/content/card'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('incidents')

export default async function IncidentsPage(): Promise<ReactNode> {
  requireRole('issuer')
  const visitor = await requireVisitor('admin', '/portal/staff/incidents')
  const t = await translator('credentials.incidents')
  return (
    <StaffFrame visitor={visitor} section="incidents">
      <PageTitle title={t('title')} lead={t('lead')} />
      <div className="grid items-start gap-4 lg:grid-cols-[2fr_1fr]">
        <Card icon={Siren} tone="bad" title={t('form')}>
          <IncidentForm identitySource={identitySource().name} />
        </Card>
        <Notice title={t('firstTitle')}>{t('first')}</Notice>
      </div>
    </StaffFrame>
  )
}
