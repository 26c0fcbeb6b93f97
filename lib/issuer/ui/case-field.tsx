'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Field } from '@/lib/ui/portal/forms/field'

export function CaseField(): ReactNode {
  const t = useTranslations('staff.case')
  return <Field name="case_reference" label={t('label')} hint={t('hint')} />
}
