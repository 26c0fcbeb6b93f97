import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import type { Tone } from '@/lib/ui/kit/tone'
import type { WalletStanding } from '../../portal/wallet-view'

const TONES: Record<WalletStanding, Tone> = {
  active: 'good',
  blocked: 'warn',
  pin_locked: 'warn',
  no_pin: 'info',
  revoked: 'bad',
  removed: 'plain',
}

export async function StandingBadge({ standing }: { standing: WalletStanding }): Promise<ReactNode> {
  const t = await translator('portal.wallets.standings')
  return <Badge tone={TONES[standing]}>{t(standing)}</Badge>
}
