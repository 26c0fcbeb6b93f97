'use client'

import { Plus } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, use } from 'react'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { Form } from '@/lib/ui/portal/forms/form'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'
import { AppSetup } from '../factors/app-setup'
import { addPasskey } from '../factors/passkey-ceremonies'

function AddApp(): ReactNode {
  const t = useTranslations('portal.factors')
  const close = use(CloseDialogContext)
  return <AppSetup onAdded={(_, { refresh }) => refresh(t('appAdded'), close)} />
}

export function AddFactorButtons(): ReactNode {
  const t = useTranslations('portal')
  return (
    <>
      <Form
        submit={t('factors.addPasskey')}
        icon={<Plus aria-hidden />}
        look={{ variant: 'secondary', compact: true }}
        onSubmit={async (_, { act, refresh }) => {
          await addPasskey(act)
          refresh(t('factors.passkeyAdded'))
        }}
      />
      <DialogButton label={t('factors.addApp')} icon={<Plus aria-hidden />} title={t('app.title')} lead={t('app.lead')}>
        <AddApp />
      </DialogButton>
    </>
  )
}
