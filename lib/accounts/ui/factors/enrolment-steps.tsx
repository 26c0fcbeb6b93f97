'use client'

import { Fingerprint, Smartphone } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { ButtonLink } from '@/lib/ui/kit/button'
import { useFragment } from '@/lib/ui/portal/browser/use-fragment'
import { Form } from '@/lib/ui/portal/forms/form'
import { Step } from '@/lib/ui/portal/frame/step'
import { AppSetup } from './app-setup'
import { addPasskey } from './passkey-ceremonies'
import { RecoveryCodes } from './recovery-codes'

type Props = { email: string; next: string; demo: boolean; note: ReactNode; wayOut: ReactNode }

/** The choice of an app is in the fragment, so that it is still there after a visit to that app. */
export function EnrolmentSteps({ email, next, demo, note, wayOut }: Props): ReactNode {
  const t = useTranslations('portal')
  const fragment = useFragment()
  const [codes, setCodes] = useState<string[]>()

  if (codes) {
    return (
      <Step title={t('recovery.title')} lead={t('recovery.lead')}>
        <RecoveryCodes codes={codes} email={email} />
        <Form submit={t('recovery.saved')} onSubmit={async (_, { leave }) => leave(next)} />
      </Step>
    )
  }
  if (fragment === 'app') {
    return (
      <Step title={t('app.title')} lead={t('app.lead')}>
        <AppSetup onAdded={(added) => setCodes(added.recovery_codes)} />
        <ButtonLink href="#choose" variant="quiet" className="-mt-4">
          {t('enrol.back')}
        </ButtonLink>
      </Step>
    )
  }
  return (
    <Step title={t('enrol.title')} lead={t('enrol.lead')}>
      {note}
      <div className="panel divide-y divide-line">
        <div className="space-y-3 p-4">
          <Form
            submit={t('enrol.passkey')}
            icon={<Fingerprint aria-hidden />}
            onSubmit={async (_, { act }) => setCodes((await addPasskey(act)).recovery_codes)}
          />
          <p className="text-center text-[0.9375rem] leading-snug text-muted">{t('enrol.passkeyText')}</p>
        </div>
        <div className="space-y-3 p-4">
          <ButtonLink href="#app" variant="secondary" className="w-full">
            <Smartphone aria-hidden />
            {t('enrol.app')}
          </ButtonLink>
          <p className="text-center text-[0.9375rem] leading-snug text-muted">
            {t(demo ? 'enrol.demoAppText' : 'enrol.appText')}
          </p>
        </div>
      </div>
      {wayOut}
    </Step>
  )
}
