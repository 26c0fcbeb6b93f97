import { KeyRound } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { PasswordField } from '@/lib/ui/portal/forms/password-field'

export async function PasswordCard({ email, text }: { email: string; text: string }): Promise<ReactNode> {
  const t = await translator('portal.password')
  const forgot = (
    <a href="/portal/forgot-password" className="link">
      {t('byMail')}
    </a>
  )
  return (
    <Card
      icon={KeyRound}
      title={t('label')}
      text={text}
      actions={
        <DialogButton label={t('change')} title={t('changeTitle')} lead={t('changeText')}>
          <ActionForm
            action="change-password"
            submit={t('change')}
            done={t('changed')}
            help={{ too_many_attempts: forgot }}
          >
            {/* Tells a password manager which entry to update. */}
            <input hidden readOnly autoComplete="username" value={email} />
            <PasswordField name="current" label={t('current')} />
            <PasswordField label={t('new')} isNew />
          </ActionForm>
        </DialogButton>
      }
    />
  )
}
