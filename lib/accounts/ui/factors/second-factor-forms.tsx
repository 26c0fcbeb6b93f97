'use client'

import { Fingerprint } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Tools } from '@/lib/ui/portal/actions/use-action'
import { Field } from '@/lib/ui/portal/forms/field'
import { Form } from '@/lib/ui/portal/forms/form'
import type { FactorKinds } from './factor-kinds'
import { provePasskey } from './passkey-ceremonies'

type Props = { kinds: FactorKinds } & ({ next: string } | { onProven(): void })

export function SecondFactorForms({ kinds, ...then }: Props): ReactNode {
  const t = useTranslations('portal.secondFactor')
  const finish = ({ leave }: Tools): void => ('next' in then ? leave(then.next) : then.onProven())
  return (
    <>
      {kinds.passkey && (
        <>
          <Form
            submit={t('passkey')}
            icon={<Fingerprint aria-hidden />}
            cancel={false}
            onSubmit={async (_, tools) => {
              await provePasskey(tools.act)
              finish(tools)
            }}
          />
          <p className="flex items-center gap-4 text-sm text-muted before:h-px before:flex-1 before:bg-line after:h-px after:flex-1 after:bg-line">
            {t('or')}
          </p>
        </>
      )}
      <Form
        submit={t('submit')}
        look={{ variant: kinds.passkey ? 'secondary' : 'primary' }}
        help={{ too_many_attempts: <p>{t('throttled')}</p> }}
        onSubmit={async (values, tools) => {
          await tools.act('second-factor', values)
          finish(tools)
        }}
      >
        <Field
          name="code"
          label={t(kinds.app ? 'anyCode' : 'recoveryCode')}
          hint={t('hint')}
          autoComplete="one-time-code"
          data-autofocus={kinds.passkey ? undefined : true}
        />
      </Form>
    </>
  )
}
