'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Badge } from '@/lib/ui/kit/badge'
import type { Tone } from '@/lib/ui/kit/tone'
import type { LogStatus } from '../../log/statuses'

const TONES: Record<LogStatus, Tone> = {
  pending: 'info',
  answered: 'info',
  verified: 'good',
  declined: 'warn',
  failed: 'bad',
  expired: 'plain',
  cancelled: 'plain',
  refused: 'bad',
}

export function StatusBadge({ status }: { status: LogStatus }): ReactNode {
  return <Badge tone={TONES[status]}>{useTranslations('workbench.statuses')(status)}</Badge>
}
