import { FilePen, Landmark, Undo2, Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import type { CardProps } from './access-card'
import { ImportForm } from './import-form'
import { SigningRequestForm } from './signing-request-form'

export async function RegistrarCard({ party, view: { isImported, access } }: CardProps): Promise<ReactNode> {
  const t = await translator('registry')
  const input = { party: party.id }
  const identifier = isImported ? access.certificate.organizationIdentifier : undefined
  const actions = (
    <>
      <DialogButton
        icon={<FilePen aria-hidden />}
        label={t('request.open')}
        title={t('request.title')}
        lead={t('request.lead')}
      >
        <SigningRequestForm party={party.id} country={party.supervisoryAuthority?.country} identifier={identifier} />
      </DialogButton>
      <DialogButton
        icon={<Upload aria-hidden />}
        label={t('import.access.title')}
        title={t('import.access.title')}
        lead={t('import.access.lead')}
      >
        <ImportForm action="import-access-certificate" input={input} />
      </DialogButton>
      {isImported && (
        <DialogButton icon={<Undo2 aria-hidden />} label={t('back.open')} title={t('back.title')} lead={t('back.lead')}>
          <ActionForm
            action="drop-imported-certificates"
            input={input}
            submit={t('back.submit')}
            done={t('back.done')}
          />
        </DialogButton>
      )}
    </>
  )
  return (
    <Card icon={Landmark} title={t('registrar.title')} text={t('registrar.text')} actions={actions}>
      <ol className="list-decimal space-y-1 pl-5">
        {(['request', 'access', 'uses'] as const).map((step) => (
          <li key={step}>{t(`registrar.steps.${step}`)}</li>
        ))}
      </ol>
    </Card>
  )
}
