import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Section } from '@/lib/ui/kit/section'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { partyPath } from '@/lib/verifier/console/paths'
import { type PartyPageProps, requireParty } from '@/lib/verifier/console/require-party'
import { ConsoleFrame } from '@/lib/verifier/console/ui/console-frame'
import { erasureUrl } from '@/lib/verifier/erasure/addresses'
import { listErasures } from '@/lib/verifier/erasure/erasures'
import { ErasuresTable } from '@/lib/verifier/erasure/ui/erasures-table'
import { listWebhooks } from '@/lib/verifier/webhooks/webhooks'

export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await translator('erasure.console'))('title'), robots: { index: false } }
}

export default async function ErasuresPage({ params }: PartyPageProps): Promise<ReactNode> {
  const { party: id } = await params
  const { visitor, party } = await requireParty(id, partyPath(id, 'erasures'))
  const t = await translator('erasure.console')
  const [erasures, webhooks] = await Promise.all([listErasures(party.id), listWebhooks(party.id)])
  return (
    <ConsoleFrame visitor={visitor} party={party} section="erasures">
      <PageTitle title={t('title')} lead={t('lead')} />
      {webhooks.length === 0 && <Notice tone="warn">{t('noWebhook')}</Notice>}
      <ErasuresTable partyId={party.id} erasures={erasures} />
      <Section title={t('endpoint')}>
        <div className="panel space-y-2 px-5 py-4">
          <p className="font-mono text-sm wrap-anywhere">{erasureUrl(party.id)}</p>
          <p className="text-muted">{t('endpointText')}</p>
        </div>
      </Section>
    </ConsoleFrame>
  )
}
