import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { verifierAddress } from '@/lib/platform/identifiers'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { partyPath } from '@/lib/verifier/console/paths'
import { type PartyPageProps, requireParty } from '@/lib/verifier/console/require-party'
import { ConsoleFrame } from '@/lib/verifier/console/ui/console-frame'
import { titled } from '@/lib/verifier/workbench/ui/page-metadata'
import { Playground } from '@/lib/verifier/workbench/ui/playground/playground'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('playground')

export default async function PlaygroundPage({ params }: PartyPageProps): Promise<ReactNode> {
  const { party: id } = await params
  const { visitor, party } = await requireParty(id, partyPath(id, 'playground'))
  const t = await translator('workbench.playground')
  const uses = party.intendedUses.map(({ id, purpose, credentials }) => ({ id, purpose, credentials }))
  return (
    <ConsoleFrame visitor={visitor} party={party} section="playground">
      <PageTitle title={t('title')} lead={t('lead')} />
      {party.state !== 'approved' && <Notice tone="warn">{t('notApproved')}</Notice>}
      <Playground partyId={party.id} uses={uses} api={`${verifierAddress()}/v1`} />
    </ConsoleFrame>
  )
}
