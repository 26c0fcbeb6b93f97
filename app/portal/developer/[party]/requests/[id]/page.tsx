import { Footprints } from 'lucide-react'
import type { Metadata } from 'next'
import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Section } from '@/lib/ui/kit/section'
import { Card } from '@/lib/ui/portal/content/card'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { requireParty } from '@/lib/verifier/console/require-party'
import { ConsoleFrame } from '@/lib/verifier/console/ui/console-frame'
import { listDeliveries } from '@/lib/verifier/webhooks/deliveries'
import { listWebhooks } from '@/lib/verifier/webhooks/webhooks'
import { findLogEntry } from '@/lib/verifier/workbench/log/request-log'
import { OPEN_STATUSES } from '@/lib/verifier/workbench/log/statuses'
import { requestPath } from '@/lib/verifier/workbench/paths'
import { KeepFresh } from '@/lib/verifier/workbench/ui/keep-fresh'
import { AskedCard } from '@/lib/verifier/workbench/ui/log/asked-card'
import { ResultCard } from '@/lib/verifier/workbench/ui/log/result-card'
import { StatusBadge } from '@/lib/verifier/workbench/ui/log/status-badge'
import { StepList } from '@/lib/verifier/workbench/ui/log/step-list'
import { titled } from '@/lib/verifier/workbench/ui/page-metadata'
import { DeliveryList, nextAttemptIn } from '@/lib/verifier/workbench/ui/webhooks/delivery-list'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('request')

type Props = { params: Promise<{ party: string; id: string }> }

export default async function RequestPage({ params }: Props): Promise<ReactNode> {
  const { party: partyId, id } = await params
  const { visitor, party } = await requireParty(partyId, requestPath(partyId, id))
  const now = new Date()
  const entry = (await findLogEntry(party.id, id, now)) ?? notFound()
  const [webhooks, deliveries] = await Promise.all([
    listWebhooks(party.id),
    listDeliveries(party.id, { requestId: entry.id }),
  ])
  const t = await translator('workbench')
  const dueIn = OPEN_STATUSES.includes(entry.status) ? 0 : nextAttemptIn(deliveries, now)
  return (
    <ConsoleFrame visitor={visitor} party={party} section="requests">
      <PageTitle title={t('request.heading', { id: entry.id.slice(0, 8) })} />
      <div className="grid items-start gap-6 lg:grid-cols-[3fr_2fr]">
        <div className="min-w-0 space-y-6">
          <Card icon={Footprints} title={t('request.steps')} badge={<StatusBadge status={entry.status} />}>
            <StepList steps={entry.steps} status={entry.status} />
          </Card>
          <AskedCard asked={entry.asked} />
        </div>
        <ResultCard partyId={party.id} entry={entry} />
      </div>
      <Section title={t('deliveries.title')}>
        <DeliveryList
          partyId={party.id}
          deliveries={deliveries}
          webhooks={webhooks}
          empty={t('request.noDeliveries')}
        />
      </Section>
      {dueIn !== undefined && <KeepFresh dueIn={dueIn} />}
    </ConsoleFrame>
  )
}
