import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import type { Standing } from '../certificates-view'

const TONES = {
  valid: 'good',
  ending: 'warn',
  missing: 'warn',
  expired: 'bad',
  suspended: 'bad',
  revoked: 'bad',
} as const

export async function StandingBadge({ standing }: { standing: Standing | 'missing' }): Promise<ReactNode> {
  const t = await translator('registry.standing')
  return <Badge tone={TONES[standing]}>{t(standing)}</Badge>
}
