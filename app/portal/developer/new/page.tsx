import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { config } from '@/lib/platform/config'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { NEW_PARTY_PATH } from '@/lib/verifier/console/paths'
import { DeveloperFrame } from '@/lib/verifier/console/ui/developer-frame'
import { ApplicationEditor } from '@/lib/verifier/console/ui/form/application-editor'
import { titled } from '@/lib/verifier/console/ui/page-metadata'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('new')

export default async function NewPartyPage(): Promise<ReactNode> {
  requireRole('verifier')
  const visitor = await requireVisitor('person', NEW_PARTY_PATH)
  const t = await translator('developer')
  return (
    <DeveloperFrame visitor={visitor}>
      <PageTitle title={t('nav.new')} lead={t(`new.${config().mode}`)} />
      <ApplicationEditor visitor={visitor} />
    </DeveloperFrame>
  )
}
