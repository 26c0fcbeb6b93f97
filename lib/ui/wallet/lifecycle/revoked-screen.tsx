import { ShieldOff } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Revocation } from '@/lib/wallet/lifecycle/standing'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Points } from '../frame/points'
import { Step } from '../frame/step'
import type { Route } from '../navigation/route'
import { useWallet } from '../session/wallet-context'
import { goToAccount } from '../setup/go-to-account'
import { StateLine } from './state-line'
import { StillOpen } from './still-open'

export function RevokedScreen({ revocation, route }: { revocation: Revocation; route: Route }): ReactNode {
  const t = useTranslations('wallet.revoked')
  const text = useText()
  const { settings } = useWallet()
  return (
    <Step
      icon={ShieldOff}
      tone="bad"
      title={t('title')}
      lead={t(`reasons.${revocation.reason}`)}
      actions={<Button onClick={() => goToAccount(settings, route)}>{t('again')}</Button>}
    >
      <Points points={[t('deleted', { date: text.day(revocation.learntAt) }), t('kept')]} />
      <StateLine state="installed" />
      <StillOpen />
    </Step>
  )
}
