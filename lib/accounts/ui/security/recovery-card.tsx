import { LifeBuoy } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Card } from '@/lib/ui/portal/content/card'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { RenewRecoveryCodes } from './renew-recovery-codes'

export const FEW_RECOVERY_CODES = 3

export async function RecoveryCard({
  email,
  left,
  text,
}: {
  email: string
  left: number
  text: string
}): Promise<ReactNode> {
  const t = await translator('portal.recovery')
  return (
    <Card
      icon={LifeBuoy}
      title={t('list')}
      text={text}
      badge={<Badge tone={left <= FEW_RECOVERY_CODES ? 'warn' : 'plain'}>{t('left', { left })}</Badge>}
      actions={
        <DialogButton label={t('renew')} title={t('renewTitle')} lead={t('renewText')}>
          <RenewRecoveryCodes email={email} />
        </DialogButton>
      }
    />
  )
}
