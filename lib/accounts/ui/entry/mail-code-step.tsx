import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Tools } from '@/lib/ui/portal/actions/use-action'
import { Field } from '@/lib/ui/portal/forms/field'
import { Form } from '@/lib/ui/portal/forms/form'
import { Step } from '@/lib/ui/portal/frame/step'
import { InlineMailbox } from '@/lib/ui/portal/mailbox/inline-mailbox'
import { type PendingSignUp, rememberSignUp } from './pending-sign-up'

type Props = PendingSignUp & { signInPath: string; demoPortal: string | undefined; onRestart(): void }

export function MailCodeStep({ email, ticket, signInPath, demoPortal, onRestart }: Props): ReactNode {
  const t = useTranslations('portal')

  async function verify(code: string | undefined, { act, refresh }: Tools): Promise<void> {
    await act('verify-email', { ticket, code })
    rememberSignUp(undefined)
    refresh()
  }

  return (
    <Step title={t('mailCode.title')} lead={t('mailCode.lead', { email })}>
      {demoPortal && (
        <InlineMailbox
          to={email}
          portal={demoPortal}
          withCode={(code) => (
            <Form
              submit={t('useCode')}
              look={{ variant: 'secondary', compact: true }}
              onSubmit={(_, tools) => verify(code, tools)}
            />
          )}
        />
      )}
      <Form submit={t('continue')} onSubmit={({ code }, tools) => verify(code, tools)}>
        <Field
          name="code"
          label={t('mailCode.label')}
          inputMode="numeric"
          autoComplete="one-time-code"
          data-autofocus={demoPortal ? undefined : true}
          className="tracking-[0.3em]"
        />
      </Form>
      <div className="space-y-2 text-[0.9375rem] text-muted">
        <p>
          {t('mailCode.noMail')}{' '}
          <button type="button" onClick={onRestart} className="link">
            {t('mailCode.restart')}
          </button>
        </p>
        <p>
          {t('mailCode.registered')}{' '}
          <a href={signInPath} onClick={() => rememberSignUp(undefined)} className="link">
            {t('signIn.submit')}
          </a>
        </p>
      </div>
    </Step>
  )
}
