'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, use } from 'react'
import { Refusal } from '@/lib/ui/portal/actions/refusal'
import { Form } from '@/lib/ui/portal/forms/form'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'
import type { ClaimDefinition } from '../../types/credential-type'
import { CaseField } from '../case-field'
import { ClaimFields } from '../claims/claim-fields'
import { readClaims } from '../claims/read-claims'

type Props = { id: string; sourceId: string; claims: ClaimDefinition[] }

export function CompleteForm({ id, sourceId, claims }: Props): ReactNode {
  const t = useTranslations('credentials.complete')
  const close = use(CloseDialogContext)
  return (
    <Form
      submit={t('submit')}
      onSubmit={async (values, { act, refresh }) => {
        const { supplied } = await act<{ supplied: boolean }>('complete-offer', {
          id,
          source_id: sourceId,
          claims: readClaims(claims, values),
          case_reference: values.case_reference,
        })
        // Someone else was first, and theirs are what is issued.
        if (!supplied) throw new Refusal('wrong_state')
        refresh(t('done'), close)
      }}
    >
      <ClaimFields claims={claims} />
      <CaseField />
    </Form>
  )
}
