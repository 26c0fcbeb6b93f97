import type { ReactNode } from 'react'
import { STAFF_REASONS } from '@/lib/protocol/portal'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { CaseField } from '../case-field'

const BARRING_REASONS = ['death', 'order'] as const

/** Without a `device` the wallet is revoked already, and all that is left to do is to bar new ones. */
export async function RevokeDialog({ walletId, device }: { walletId: string; device?: string }): Promise<ReactNode> {
  const t = await translator('staff')
  const kind = device ? 'revoke' : 'barOnly'
  return (
    <DialogButton
      label={t(`${kind}.open`)}
      about={device}
      title={t(`${kind}.title`)}
      lead={t(`${kind}.lead`, { device: device ?? '' })}
    >
      <ActionForm
        action="staff-revoke-wallet"
        input={{ id: walletId }}
        submit={t(`${kind}.submit`)}
        look={{ variant: 'danger' }}
        done={t(`${kind}.done`)}
      >
        <Choices name="reason" legend={t('revoke.reason')}>
          {(device ? STAFF_REASONS : BARRING_REASONS).map((reason) => (
            <Choice key={reason} name="reason" value={reason} label={t(`reasons.${reason}`)} required>
              {t(BARRING_REASONS.some((barring) => barring === reason) ? 'revoke.all' : 'revoke.one')}
            </Choice>
          ))}
        </Choices>
        <CaseField />
      </ActionForm>
    </DialogButton>
  )
}
