import { Ban } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import type { Bar } from '../../../portal/wallet-view'
import { CaseField } from '../case-field'

type Props = { accountId: string; bar: Bar; mayLift: boolean }

export async function BarNotice({ accountId, bar, mayLift }: Props): Promise<ReactNode> {
  const t = await translator('staff')
  return (
    <Notice tone="bad" icon={Ban} title={t('bar.title')}>
      <p>
        {t(`reasons.${bar.reason}`)} · <Time at={bar.since} />
      </p>
      {mayLift ? (
        <DialogButton label={t('bar.lift')} title={t('bar.liftTitle')} lead={t('bar.liftText')}>
          <ActionForm action="lift-bar" input={{ account_id: accountId }} submit={t('bar.lift')} done={t('bar.lifted')}>
            <CaseField />
          </ActionForm>
        </DialogButton>
      ) : (
        <p>{t('bar.adminOnly')}</p>
      )}
    </Notice>
  )
}
