import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import type { PartyState } from '../../relying-parties/relying-party'

const TONES = { pending: 'warn', approved: 'good', rejected: 'bad', suspended: 'bad' } as const

export async function StateBadge({ state }: { state: PartyState }): Promise<ReactNode> {
  const t = await translator('developer.states')
  return <Badge tone={TONES[state]}>{t(state)}</Badge>
}
