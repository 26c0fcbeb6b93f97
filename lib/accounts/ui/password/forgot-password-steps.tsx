'use client'

import { MailCheck } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { Field } from '@/lib/ui/portal/forms/field'
import { Form } from '@/lib/ui/portal/forms/form'
import { Step } from '@/lib/ui/portal/frame/step'
import { InlineMailbox } from '@/lib/ui/portal/mailbox/inline-mailbox'

export function ForgotPasswordSteps({ demoPortal }: { demoPortal: string | undefined }): ReactNode {
  const t = useTranslations('portal')
  const [sentTo, setSentTo] = useState<string>()

  if (sentTo) {
    return (
      <Step icon={MailCheck} title={t('forgot.sentTitle')} lead={t('forgot.sent', { email: sentTo })}>
        {demoPortal && <InlineMailbox to={sentTo} portal={demoPortal} />}
      </Step>
    )
  }
  return (
    <Step title={t('forgot.title')} lead={t('forgot.lead')}>
      <Form
        submit={t('forgot.submit')}
        onSubmit={async ({ email }, { act }) => {
          await act('request-reset', { email })
          setSentTo(email)
        }}
      >
        <Field name="email" type="email" autoComplete="username" label={t('email')} />
      </Form>
    </Step>
  )
}
