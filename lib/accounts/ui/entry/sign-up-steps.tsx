'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useState } from 'react'
import { ConsentField } from '@/lib/ui/portal/forms/consent-field'
import { Field } from '@/lib/ui/portal/forms/field'
import { Form } from '@/lib/ui/portal/forms/form'
import { PasswordField } from '@/lib/ui/portal/forms/password-field'
import { Step } from '@/lib/ui/portal/frame/step'
import { MailCodeStep } from './mail-code-step'
import { OtherWay } from './other-way'
import { type PendingSignUp, recallSignUp, rememberSignUp } from './pending-sign-up'

type Props = { lead: string; signInPath: string; demoPortal: string | undefined }

/** Up to the proven address. From there on the session says which step is next. */
export function SignUpSteps({ lead, signInPath, demoPortal }: Props): ReactNode {
  const t = useTranslations('portal')
  const [pending, setPending] = useState<PendingSignUp>()
  const [earlierEmail, setEarlierEmail] = useState<string>()
  useEffect(() => setPending(recallSignUp()), [])

  function change(next: PendingSignUp | undefined): void {
    rememberSignUp(next)
    setEarlierEmail(pending?.email)
    setPending(next)
  }

  if (pending) {
    return <MailCodeStep {...pending} {...{ signInPath, demoPortal }} onRestart={() => change(undefined)} />
  }
  return (
    <Step title={t('signUp.title')} lead={lead}>
      <OtherWay question={t('signUp.hasAccount')} href={signInPath} label={t('signIn.submit')} />
      <Form
        submit={t('signUp.submit')}
        onSubmit={async ({ email = '', password, consent }, { act }) => {
          const { ticket } = await act<{ ticket: string }>('sign-up', { email, password, consent: consent === 'on' })
          change({ email, ticket })
        }}
      >
        <Field name="email" type="email" autoComplete="username" label={t('email')} defaultValue={earlierEmail} />
        <PasswordField label={t('password.label')} isNew />
        <ConsentField text={t('signUp.consentText')} label={t('signUp.consent')} />
      </Form>
    </Step>
  )
}
