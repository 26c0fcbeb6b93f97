'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, use, useState } from 'react'
import { Button } from '@/lib/ui/kit/button'
import { Form } from '@/lib/ui/portal/forms/form'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'
import { RecoveryCodes } from '../factors/recovery-codes'

export function RenewRecoveryCodes({ email }: { email: string }): ReactNode {
  const t = useTranslations('portal.recovery')
  const close = use(CloseDialogContext)
  const [codes, setCodes] = useState<string[]>()

  if (codes) {
    return (
      <div tabIndex={-1} ref={takeFocus} className="flex flex-col gap-5">
        <RecoveryCodes codes={codes} email={email} />
        <Button onClick={close}>{t('saved')}</Button>
      </div>
    )
  }
  return (
    <Form
      submit={t('renewSubmit')}
      onSubmit={async (_, { act, refresh }) => {
        setCodes((await act<{ recovery_codes: string[] }>('renew-recovery-codes')).recovery_codes)
        refresh()
      }}
    />
  )
}

/** The button that had the focus is gone. */
const takeFocus = (element: HTMLElement | null): void => element?.focus()
