import { Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { Field } from '@/lib/ui/portal/forms/field'
import type { RelyingParty } from '../../relying-parties/relying-party'
import { CONSOLE_PATH } from '../paths'

export async function DeleteCard({ party }: { party: RelyingParty }): Promise<ReactNode> {
  const t = await translator('developer.delete')
  if (party.state === 'suspended') return <Card icon={Trash2} tone="plain" title={t('title')} text={t('suspended')} />
  const button = (
    <DialogButton variant="danger" label={t('open')} title={t('confirmTitle')} lead={t('text')}>
      <ActionForm
        action="delete-party"
        input={{ party: party.id }}
        submit={t('submit')}
        look={{ variant: 'danger' }}
        leaveTo={CONSOLE_PATH}
      >
        <Field name="party_name" label={t('name')} hint={party.name} />
      </ActionForm>
    </DialogButton>
  )
  return <Card icon={Trash2} tone="bad" title={t('title')} text={t('text')} actions={button} />
}
