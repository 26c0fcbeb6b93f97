import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { Field } from '@/lib/ui/portal/forms/field'
import { fingerprintOf, type PartyRecord } from '../../../relying-parties/party-record'

/** The decisions that a party's standing allows. */
export async function DecisionButtons({
  party,
  isProven,
}: {
  party: PartyRecord
  isProven: boolean
}): Promise<ReactNode> {
  const t = await translator('developer.staff')
  const { id, state, review, application } = party
  const input = { id, seen: application && fingerprintOf(application) }
  const decisions = [
    { name: 'approve', isOpen: review === 'waiting' && isProven, isAgainst: false },
    { name: 'reject', isOpen: review === 'waiting', isAgainst: true },
    { name: 'suspend', isOpen: state === 'approved', isAgainst: true },
    { name: 'reinstate', isOpen: state === 'suspended', isAgainst: false },
  ] as const
  return decisions
    .filter(({ isOpen }) => isOpen)
    .map(({ name, isAgainst }) => (
      <DialogButton
        key={name}
        variant={isAgainst ? 'secondary' : 'primary'}
        label={t(`${name}.open`)}
        title={t(`${name}.title`)}
        lead={t(`${name}.text`)}
      >
        <ActionForm
          action={`${name}-party`}
          input={input}
          submit={t(`${name}.submit`)}
          done={t(`${name}.done`)}
          look={{ variant: isAgainst ? 'danger' : 'primary' }}
        >
          {isAgainst && (
            <Field name="explanation" label={t('reason')} hint={t('reasonHint')} maxLength={500} data-autofocus />
          )}
        </ActionForm>
      </DialogButton>
    ))
}
