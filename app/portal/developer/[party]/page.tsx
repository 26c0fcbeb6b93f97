import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { partyPath } from '@/lib/verifier/console/paths'
import { type PartyPageProps, requireParty } from '@/lib/verifier/console/require-party'
import { ConsoleFrame } from '@/lib/verifier/console/ui/console-frame'
import { DomainsCard } from '@/lib/verifier/console/ui/overview/domains-card'
import { NextSteps } from '@/lib/verifier/console/ui/overview/next-steps'
import { RegistrationCard } from '@/lib/verifier/console/ui/overview/registration-card'
import { titled } from '@/lib/verifier/console/ui/page-metadata'
import { ChangeCard, StateNotice } from '@/lib/verifier/console/ui/standing-notices'
import { domainsOf, unprovenOf } from '@/lib/verifier/relying-parties/domains/domain'
import { listKeys } from '@/lib/verifier/relying-parties/keys/api-keys'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('overview')

export default async function OverviewPage({ params }: PartyPageProps): Promise<ReactNode> {
  const { party: id } = await params
  const { visitor, party } = await requireParty(id, partyPath(id))
  const t = await translator('developer')
  const [domains, keys] = await Promise.all([domainsOf(party), listKeys(party.id)])
  return (
    <ConsoleFrame visitor={visitor} party={party} section="overview">
      <PageTitle title={t('nav.overview')} />
      <StateNotice party={party} />
      <div className="grid items-start gap-4 xl:grid-cols-2">
        <div className="min-w-0 space-y-4">
          <ChangeCard party={party} />
          <NextSteps party={party} unproven={unprovenOf(party, domains)} keys={keys} />
          <DomainsCard party={party.id} domains={domains} />
        </div>
        <RegistrationCard party={party} />
      </div>
    </ConsoleFrame>
  )
}
