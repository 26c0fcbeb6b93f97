import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { partyPath } from '@/lib/verifier/console/paths'
import { type PartyPageProps, requireParty } from '@/lib/verifier/console/require-party'
import { ConsoleFrame } from '@/lib/verifier/console/ui/console-frame'
import { KeysTable } from '@/lib/verifier/console/ui/keys/keys-table'
import { NewKeyButton } from '@/lib/verifier/console/ui/keys/new-key-button'
import { titled } from '@/lib/verifier/console/ui/page-metadata'
import { StateNotice } from '@/lib/verifier/console/ui/standing-notices'
import { listKeys } from '@/lib/verifier/relying-parties/keys/api-keys'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('keys')

export default async function KeysPage({ params }: PartyPageProps): Promise<ReactNode> {
  const { party: id } = await params
  const { visitor, party } = await requireParty(id, partyPath(id, 'keys'))
  const t = await translator('developer.keys')
  return (
    <ConsoleFrame visitor={visitor} party={party} section="keys">
      <PageTitle title={t('title')} lead={t('lead')}>
        <NewKeyButton party={party.id} />
      </PageTitle>
      <StateNotice party={party} />
      <KeysTable party={party.id} keys={await listKeys(party.id)} />
    </ConsoleFrame>
  )
}
