import { UserRound } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { WalletSettings } from '@/lib/wallet/settings'
import { Button } from '../../kit/button'
import { Step } from '../frame/step'
import { goHome } from '../navigation/history'
import { goToAccount } from './go-to-account'

/** The portal's consent is missing, used up or too old. */
export function LinkAccount({ settings }: { settings: WalletSettings }): ReactNode {
  const t = useTranslations('problems')
  return (
    <Step
      icon={UserRound}
      tone="warn"
      title={t('codes.account_link_expired.title')}
      lead={t('codes.account_link_expired.text')}
      onBack={goHome}
      actions={<Button onClick={() => goToAccount(settings)}>{t('linkAgain')}</Button>}
    />
  )
}
