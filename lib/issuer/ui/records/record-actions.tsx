import type { ReactNode } from 'react'
import { type CredentialEvent, canHappen } from '@/lib/protocol/credential-lifecycle'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { STAFF_CAUSES } from '../../staff/issuer-actions'
import type { RecordView } from '../../staff/record-views'
import { type ClaimDefinition, PID_TYPE_ID } from '../../types/credential-type'
import { CaseField } from '../case-field'
import { CompleteForm } from './complete-form'

/** Staff hold the source's suspension, and cannot lift the holder's. */
function possibleChanges({ state, type, suspendedBy }: RecordView): CredentialEvent[] {
  const life = state === 'offered' || state === 'awaiting_claims' ? 'issued' : state
  const events: CredentialEvent[] = [suspendedBy.includes('source') ? 'unsuspend' : 'suspend', 'revoke']
  return events.filter((event) => canHappen(event, life, { isPid: type === PID_TYPE_ID }))
}

type Props = { record: RecordView; typeName: string; claims: ClaimDefinition[] | undefined }

export async function RecordActions({ record, typeName, claims }: Props): Promise<ReactNode> {
  const t = await translator('credentials')
  const { id, sourceId, state } = record
  const changes = possibleChanges(record)
  if (changes.length === 0) return null
  const dialog = (kind: CredentialEvent | 'complete') => ({
    label: t(`${kind}.open`),
    about: `${typeName} ${id.slice(0, 8)}`,
    title: t(`${kind}.title`),
    lead: t(`${kind}.lead`, { type: typeName }),
  })

  return (
    <div className="flex flex-wrap gap-2">
      {state === 'awaiting_claims' && sourceId && claims && (
        <DialogButton {...dialog('complete')} variant="primary">
          <CompleteForm id={id} sourceId={sourceId} claims={claims} />
        </DialogButton>
      )}
      {changes.map((change) => (
        // Suspending and lifting share a key, so that the button keeps the focus when one becomes the other.
        <DialogButton key={change === 'revoke' ? change : 'suspension'} {...dialog(change)}>
          <ActionForm
            action="change-credential"
            input={change === 'revoke' ? { id } : { id, change }}
            submit={t(`${change}.submit`)}
            look={{ variant: change === 'revoke' ? 'danger' : 'primary' }}
            done={t(`${change}.done`)}
          >
            {change === 'revoke' && (
              <Choices name="change" legend={t('revoke.cause')}>
                {STAFF_CAUSES.map((cause) => (
                  <Choice key={cause} name="change" value={cause} label={t(`causes.${cause}`)} required />
                ))}
              </Choices>
            )}
            <CaseField />
          </ActionForm>
        </DialogButton>
      ))}
    </div>
  )
}
