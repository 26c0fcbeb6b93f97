'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Field } from '@/lib/ui/portal/forms/field'
import { Form } from '@/lib/ui/portal/forms/form'
import { PasswordField } from '@/lib/ui/portal/forms/password-field'

export function SignInForm(): ReactNode {
  const t = useTranslations('portal')
  const throttled = (
    <p>
      {t('signIn.throttled')}{' '}
      <a href="/portal/forgot-password" className="link">
        {t('signIn.throttledLink')}
      </a>
    </p>
  )
  return (
    <Form
      submit={t('signIn.submit')}
      help={{ too_many_attempts: throttled }}
      onSubmit={async (values, { act, refresh }) => {
        await act('sign-in', values)
        refresh()
      }}
    >
      <Field name="email" type="email" autoComplete="username" label={t('email')} />
      <PasswordField label={t('password.label')} />
      <a href="/portal/forgot-password" className="link -mt-1 w-fit text-[0.9375rem]">
        {t('signIn.forgot')}
      </a>
    </Form>
  )
}
