'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Form } from '@/lib/ui/portal/forms/form'

export function SignOutEverywhere(): ReactNode {
  const t = useTranslations('portal.sessions')
  return (
    <Form
      submit={t('endAll')}
      look={{ variant: 'secondary', compact: true }}
      onSubmit={async (_, { act, leave }) => {
        await act('end-other-sessions')
        await act('sign-out')
        leave('/portal/sign-in?notice=signed_out')
      }}
    />
  )
}
