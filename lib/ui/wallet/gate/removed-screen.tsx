import { Check } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { WalletSettings } from '@/lib/wallet/settings'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { Step } from '../frame/step'
import { PortalLink } from '../lifecycle/portal-link'
import { StateLine } from '../lifecycle/state-line'
import { goToAccount } from '../setup/go-to-account'

type Props = { settings: WalletSettings; providerKnows: boolean }

export function RemovedScreen({ settings, providerKnows }: Props): ReactNode {
  const t = useTranslations('wallet')
  const note = providerKnows ? 'removed.account' : 'erase.untold'
  return (
    <Step
      icon={Check}
      tone="plain"
      title={t('removed.title')}
      lead={t('removed.lead')}
      actions={
        <Button variant="secondary" onClick={() => goToAccount(settings)}>
          {t('welcome.start')}
        </Button>
      }
    >
      <StateLine state="uninstalled" />
      <Notice tone={providerKnows ? 'info' : 'warn'} title={t(`${note}.title`)}>
        <p>{t(`${note}.text`)}</p>
        <PortalLink portal={settings.portal} />
      </Notice>
    </Step>
  )
}
