'use client'

import { Unlink } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { useFragment } from '@/lib/ui/portal/browser/use-fragment'
import { Form } from '@/lib/ui/portal/forms/form'
import { PasswordField } from '@/lib/ui/portal/forms/password-field'
import { Step } from '@/lib/ui/portal/frame/step'

export function NewPasswordStep({ page }: { page: 'reset' | 'enrol' }): ReactNode {
  const t = useTranslations('portal')
  const fragment = useFragment()
  const token = new URLSearchParams(fragment).get('token')
  const newLink =
    page === 'enrol' ? (
      <p>{t('passwordLink.enrol.again')}</p>
    ) : (
      <a href="/portal/forgot-password" className="link w-fit">
        {t('passwordLink.reset.again')}
      </a>
    )

  if (fragment !== undefined && !token) {
    return (
      <Step icon={Unlink} tone="warn" title={t('passwordLink.brokenTitle')} lead={t('passwordLink.broken')}>
        {newLink}
      </Step>
    )
  }
  return (
    <Step title={t(`passwordLink.${page}.title`)} lead={t(`passwordLink.${page}.lead`)}>
      <Form
        submit={t('continue')}
        help={{ link_expired: newLink }}
        onSubmit={async ({ password }, { act, leave }) => {
          await act('redeem-password-link', { token, password })
          leave(`/portal/${page}?step=confirm`)
        }}
      >
        <PasswordField label={t('password.new')} isNew />
      </Form>
    </Step>
  )
}
