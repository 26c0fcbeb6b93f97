'use client'

import { useLocale, useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { SelectField } from '@/lib/ui/kit/select-field'
import { Field } from '@/lib/ui/portal/forms/field'
import type { ClaimDefinition } from '../../types/credential-type'
import { displayed } from '../display'
import { FileField } from './file-field'
import { claimField, MAX_FILE_KILOBYTES } from './read-claims'

function ClaimField({ claim: { name, type, mandatory, matches_pid, display } }: { claim: ClaimDefinition }): ReactNode {
  const t = useTranslations()
  const title = displayed(display, useLocale())
  const label = mandatory ? title : t('credentials.claims.optional', { label: title })
  const field = { name: claimField(name), label, required: mandatory }

  if (type === 'boolean') {
    const unset = mandatory ? [] : [{ value: '', label: t('credentials.claims.unset') }]
    const answers = [
      { value: 'false', label: t('staff.no') },
      { value: 'true', label: t('staff.yes') },
    ]
    return <SelectField {...field} options={[...unset, ...answers]} />
  }
  const hint = [
    type !== 'text' && t(`credentials.claims.hints.${type}`, { kilobytes: MAX_FILE_KILOBYTES }),
    matches_pid && t('credentials.claims.matchesPid'),
  ]
    .filter(Boolean)
    .join(' ')
  if (type === 'bytes') return <FileField {...field} hint={hint} />
  return <Field {...field} hint={hint} maxLength={type === 'text' ? 1000 : undefined} />
}

export function ClaimFields({ claims }: { claims: ClaimDefinition[] }): ReactNode {
  const t = useTranslations('credentials.claims')
  if (claims.length === 0) return null
  return (
    <fieldset className="min-w-0 space-y-4 border-l-2 border-line pl-4">
      <legend className="eyebrow float-left w-full [&+*]:clear-left">{t('legend')}</legend>
      {claims.map((claim) => (
        <ClaimField key={claim.name} claim={claim} />
      ))}
    </fieldset>
  )
}
