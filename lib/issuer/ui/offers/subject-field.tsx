import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Field } from '@/lib/ui/portal/forms/field'

export function SubjectField(): ReactNode {
  const t = useTranslations('credentials')
  return <Field name="subject" label={t('subject')} hint={t('offers.subjectHint')} maxLength={500} />
}
