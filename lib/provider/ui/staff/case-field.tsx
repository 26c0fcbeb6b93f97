import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Field } from '@/lib/ui/portal/forms/field'

export async function CaseField(): Promise<ReactNode> {
  const t = await translator('staff.case')
  return <Field name="case_reference" label={t('label')} hint={t('hint')} />
}
