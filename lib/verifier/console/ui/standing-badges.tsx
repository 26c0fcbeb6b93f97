import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import type { PartyRecord } from '../../relying-parties/party-record'
import { StateBadge } from './state-badge'

/** A party's state, and that of a change to it. */
export async function StandingBadges({ party }: { party: PartyRecord }): Promise<ReactNode> {
  const t = await translator('developer.change')
  const review = party.approvedApplication && party.review
  return (
    <span className="flex flex-wrap gap-1.5">
      <StateBadge state={party.state} />
      {review && <Badge tone={review === 'waiting' ? 'warn' : 'bad'}>{t(`${review}.title`)}</Badge>}
    </span>
  )
}
