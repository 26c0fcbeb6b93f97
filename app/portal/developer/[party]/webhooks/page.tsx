import { Plus } from 'lucide-react'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Section } from '@/lib/ui/kit/section'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { partyPath } from '@/lib/verifier/console/paths'
import { type PartyPageProps, requireParty } from '@/lib/verifier/console/require-party'
import { ConsoleFrame } from '@/lib/verifier/console/ui/console-frame'
import { listDeliveries } from '@/lib/verifier/webhooks/deliveries'
import { listWebhooks } from '@/lib/verifier/webhooks/webhooks'
import { KeepFresh } from '@/lib/verifier/workbench/ui/keep-fresh'
import { titled } from '@/lib/verifier/workbench/ui/page-metadata'
import { AddWebhook } from '@/lib/verifier/workbench/ui/webhooks/add-webhook'
import { DeliveryList, nextAttemptIn } from '@/lib/verifier/workbench/ui/webhooks/delivery-list'
import { WebhookRow } from '@/lib/verifier/workbench/ui/webhooks/webhook-row'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('webhooks')

export default async function WebhooksPage({ params }: PartyPageProps): Promise<ReactNode> {
  const { party: id } = await params
  const { visitor, party } = await requireParty(id, partyPath(id, 'webhooks'))
  const t = await translator('workbench.webhooks')
  const [webhooks, deliveries] = await Promise.all([listWebhooks(party.id), listDeliveries(party.id)])
  const isApproved = party.state === 'approved'
  const dueIn = isApproved ? nextAttemptIn(deliveries, new Date()) : undefined
  return (
    <ConsoleFrame visitor={visitor} party={party} section="webhooks">
      <PageTitle title={t('title')} lead={t('lead')}>
        <DialogButton variant="primary" label={t('add.button')} icon={<Plus aria-hidden />} title={t('add.title')}>
          <AddWebhook partyId={party.id} />
        </DialogButton>
      </PageTitle>
      {!isApproved && <Notice tone="warn">{t('waiting')}</Notice>}
      <Section title={t('endpoints')}>
        {webhooks.length === 0 ? (
          <p className="panel px-5 py-8 text-center text-muted">{t('empty')}</p>
        ) : (
          <ul aria-label={t('endpoints')} className="panel divide-y divide-line">
            {webhooks.map((webhook) => (
              <WebhookRow key={webhook.id} partyId={party.id} webhook={webhook} />
            ))}
          </ul>
        )}
      </Section>
      {webhooks.length > 0 && (
        <Section title={t('latest')}>
          <DeliveryList partyId={party.id} deliveries={deliveries} webhooks={webhooks} empty={t('noDeliveries')} />
        </Section>
      )}
      {dueIn !== undefined && <KeepFresh dueIn={dueIn} />}
    </ConsoleFrame>
  )
}
