import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { WalletState } from '@/lib/wallet/lifecycle/state-machine'
import { Badge } from '../../kit/badge'
import type { Tone } from '../../kit/tone'

const TONES: Record<WalletState, Tone> = {
  installed: 'plain',
  operational: 'info',
  valid: 'good',
  uninstalled: 'plain',
}

/** The wallet's state by its official name, and what that means. */
export function StateLine({ state }: { state: WalletState }): ReactNode {
  const t = useTranslations('wallet.state')
  return (
    <p className="flex items-baseline gap-2.5 text-[0.9375rem] text-muted">
      <span className="shrink-0">
        <span className="sr-only">{t('label')} </span>
        <Badge tone={TONES[state]}>{t(`${state}.name`)}</Badge>
      </span>{' '}
      <span className="min-w-0">{t(`${state}.meaning`)}</span>
    </p>
  )
}
