import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'

export async function SwitchAccount({ email, leaveTo }: { email: string; leaveTo: string }): Promise<ReactNode> {
  const t = await translator('portal')
  return (
    <div className="flex flex-col items-center text-center">
      <p className="text-[0.9375rem] wrap-anywhere text-muted">{email}</p>
      <ActionForm
        action="sign-out"
        leaveTo={leaveTo}
        submit={t('otherAccount')}
        look={{ variant: 'quiet', compact: true }}
      />
    </div>
  )
}
