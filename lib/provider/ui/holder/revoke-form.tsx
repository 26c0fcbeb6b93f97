'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, use } from 'react'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { Form } from '@/lib/ui/portal/forms/form'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'

/** A loss is chosen already, since that is when people are in a hurry. */
export function RevokeForm({ id, lostPath }: { id: string; lostPath: string }): ReactNode {
  const t = useTranslations('portal.revoke')
  const close = use(CloseDialogContext)
  return (
    <Form
      submit={t('submit')}
      look={{ variant: 'danger' }}
      onSubmit={async ({ reason }, { act, refresh, leave }) => {
        await act('revoke-wallet', { id, reason })
        if (reason === 'lost') leave(lostPath)
        else refresh(t('done'), close)
      }}
    >
      <Choices name="reason" legend={t('why')}>
        <Choice name="reason" value="lost" label={t('lost')} defaultChecked>
          {t('lostText')}
        </Choice>
        <Choice name="reason" value="user_request" label={t('other')}>
          {t('otherText')}
        </Choice>
      </Choices>
    </Form>
  )
}
