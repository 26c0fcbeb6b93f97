'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Form } from '@/lib/ui/portal/forms/form'

export function AgreeForm({ challenge }: { challenge: string }): ReactNode {
  const t = useTranslations('portal.link')
  return (
    <Form
      submit={t('agree')}
      onSubmit={async (_, { act, leave }) => {
        const answer = await act<{ redirect: string }>('link-wallet', { code_challenge: challenge, consent: true })
        leave(answer.redirect)
      }}
    />
  )
}
