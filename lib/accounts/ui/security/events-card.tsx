import { History } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { Time } from '@/lib/ui/portal/content/time'
import type { EventType, SecurityEvent } from '../../events'

const ALARMING: EventType[] = [
  'second_factor_failed',
  'wallet_revoked',
  'wallet_blocked',
  'pin_locked',
  'activations_barred',
]

export async function EventsCard({ events, text }: { events: SecurityEvent[]; text: string }): Promise<ReactNode> {
  const t = await translator('portal.events')
  return (
    <Card icon={History} title={t('title')} text={text}>
      {events.length > 0 && (
        <ol className="@container space-y-3.5">
          {events.map(({ id, type, device, at }) => (
            <li key={id} className="flex gap-3 leading-snug">
              <span
                aria-hidden
                className={`mt-1.5 size-2.5 shrink-0 rotate-12 rounded-[2px] ${ALARMING.includes(type) ? 'bg-bad' : 'bg-edge/60'}`}
              />
              <div className="flex min-w-0 flex-1 flex-wrap justify-between gap-x-4">
                <span className="font-semibold">{t(`types.${type}`)}</span>
                <span className="text-[0.9375rem] text-muted @max-lg:w-full">
                  {device && `${device} · `}
                  <Time at={at} />
                </span>
              </div>
            </li>
          ))}
        </ol>
      )}
    </Card>
  )
}
