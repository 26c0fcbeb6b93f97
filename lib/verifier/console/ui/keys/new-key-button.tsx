'use client'

import { Plus } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Field } from '@/lib/ui/portal/forms/field'
import { KeyDialogButton } from './key-dialog-button'

export function NewKeyButton({ party, compact = false }: { party: string; compact?: boolean }): ReactNode {
  const t = useTranslations('developer.keys')
  return (
    <KeyDialogButton
      button={{ label: t('create'), icon: <Plus aria-hidden />, compact }}
      title={t('create')}
      lead={t('createText')}
      submit={t('createSubmit')}
      action="create-key"
      input={{ party }}
    >
      <Field name="key_name" label={t('name')} hint={t('nameHint')} defaultValue={t('defaultName')} data-autofocus />
    </KeyDialogButton>
  )
}
