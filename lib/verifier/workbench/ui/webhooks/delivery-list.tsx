import { RotateCw } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Delivery, Webhook } from '@/lib/protocol/verifier-api/webhooks'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { requestPath } from '../../paths'

const TONES = { pending: 'warn', delivered: 'good', abandoned: 'bad' } as const

/** Milliseconds until the first of these is tried again, if any will be. */
export function nextAttemptIn(deliveries: Delivery[], now: Date): number | undefined {
  const waits = deliveries.flatMap(({ next_attempt_at: at }) => (at ? Date.parse(at) - now.getTime() : []))
  return waits.length > 0 ? Math.min(...waits) : undefined
}

type Props = { partyId: string; deliveries: Delivery[]; webhooks: Webhook[]; empty: string }

export async function DeliveryList({ partyId, deliveries, webhooks, empty }: Props): Promise<ReactNode> {
  const t = await translator('workbench.deliveries')
  if (deliveries.length === 0) return <p className="panel px-5 py-8 text-center text-muted">{empty}</p>
  return (
    <ul aria-label={t('title')} className="panel divide-y divide-line">
      {deliveries.map(({ id, type, state, attempts, request_id: requestId, next_attempt_at: next, webhook_id }) => (
        <li key={id} className="grid items-start gap-x-6 gap-y-3 px-5 py-4 lg:grid-cols-[1fr_1.3fr_auto]">
          <div className="min-w-0 space-y-1">
            <p className="flex flex-wrap items-baseline gap-x-3 gap-y-1">
              <span className="font-mono font-semibold">{type}</span>
              <Badge tone={TONES[state]}>{t(`states.${state}`)}</Badge>
              {requestId && (
                <a href={requestPath(partyId, requestId)} className="link font-mono text-sm">
                  <span className="sr-only">{t('request')} </span>
                  {requestId.slice(0, 8)}
                </a>
              )}
            </p>
            <p className="text-sm text-muted wrap-anywhere">{webhooks.find((hook) => hook.id === webhook_id)?.url}</p>
            <p className="font-mono text-xs text-muted wrap-anywhere">webhook-id: {id}</p>
          </div>
          <ol aria-label={t('attempts')} className="min-w-0 space-y-1 text-[0.9375rem]">
            {attempts.map(({ at, status = 0, failure }) => (
              <li key={at} className="flex flex-wrap gap-x-4">
                <span className="text-muted tabular-nums">
                  <Time at={new Date(at)} to="second" />
                </span>
                <span className={`font-semibold ${status >= 200 && status < 300 ? 'text-good' : 'text-bad'}`}>
                  {failure ?? t('answered', { status })}
                </span>
              </li>
            ))}
            {next && (
              <li className="flex flex-wrap gap-x-4 text-muted">
                <span className="tabular-nums">
                  <Time at={new Date(next)} to="second" />
                </span>
                {t('next')}
              </li>
            )}
          </ol>
          <div className="lg:max-w-64">
            <ActionForm
              action="resend-delivery"
              input={{ party: partyId, id }}
              submit={t('again')}
              icon={<RotateCw aria-hidden />}
              look={{ variant: 'secondary', compact: true, about: `${type} ${id.slice(0, 8)}` }}
              done={t('queued')}
            />
          </div>
        </li>
      ))}
    </ul>
  )
}
