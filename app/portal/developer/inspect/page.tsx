import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { INSPECT_PATH } from '@/lib/verifier/console/paths'
import { DeveloperFrame } from '@/lib/verifier/console/ui/developer-frame'
import { titled } from '@/lib/verifier/console/ui/page-metadata'
import { Inspector } from '@/lib/verifier/inspect/ui/inspector'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('inspect')

export default async function InspectPage(): Promise<ReactNode> {
  requireRole('verifier')
  const visitor = await requireVisitor('person', INSPECT_PATH)
  const t = await translator('inspect')
  return (
    <DeveloperFrame visitor={visitor} current={INSPECT_PATH}>
      <PageTitle title={t('title')} lead={t('lead')} />
      <Inspector />
    </DeveloperFrame>
  )
}
