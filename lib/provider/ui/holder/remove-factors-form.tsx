'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Refusal } from '@/lib/ui/portal/actions/refusal'
import { Form } from '@/lib/ui/portal/forms/form'

/** The children are checkboxes, each named by the id of its factor. */
export function RemoveFactorsForm({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations('portal.lost')
  return (
    <Form
      submit={t('remove')}
      look={{ compact: true, className: 'sm:self-start' }}
      onSubmit={async (values, { act, refresh }) => {
        const ids = Object.keys(values)
        if (ids.length === 0) throw new Refusal('nothing_chosen')
        await act('remove-factors', { ids })
        refresh(t('removed', { count: ids.length }))
      }}
    >
      {children}
    </Form>
  )
}
