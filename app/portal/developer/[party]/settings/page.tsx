import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { partyPath } from '@/lib/verifier/console/paths'
import { type PartyPageProps, requireParty } from '@/lib/verifier/console/require-party'
import { ConsoleFrame } from '@/lib/verifier/console/ui/console-frame'
import { DeleteCard } from '@/lib/verifier/console/ui/delete-card'
import { ApplicationEditor } from '@/lib/verifier/console/ui/form/application-editor'
import { titled } from '@/lib/verifier/console/ui/page-metadata'
import { ChangeCard, StateNotice } from '@/lib/verifier/console/ui/standing-notices'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('settings')

export default async function SettingsPage({ params }: PartyPageProps): Promise<ReactNode> {
  const { party: id } = await params
  const { visitor, party } = await requireParty(id, partyPath(id, 'settings'))
  const t = await translator('developer')
  return (
    <ConsoleFrame visitor={visitor} party={party} section="settings">
      <PageTitle title={t('nav.settings')} lead={t(`settings.${config().mode}`)} />
      <StateNotice party={party} />
      <ChangeCard party={party} />
      <ApplicationEditor visitor={visitor} party={party} />
      <DeleteCard party={party} />
    </ConsoleFrame>
  )
}
