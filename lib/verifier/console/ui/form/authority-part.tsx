'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, useId } from 'react'
import { FieldError } from '@/lib/ui/kit/field-error'
import { SelectField } from '@/lib/ui/kit/select-field'
import { Line, Panel, Part, useProblem } from './fields'
import type { PartProps } from './service-parts'

export type Country = { value: string; label: string }

export function AuthorityPart({ draft, onChange, countries }: PartProps & { countries: Country[] }): ReactNode {
  const t = useTranslations('developer')
  const id = useId()
  const countryError = useProblem('supervisoryAuthority.country')
  const authority = draft.supervisoryAuthority
  const set = (name: keyof typeof authority, value: string) =>
    onChange({ ...draft, supervisoryAuthority: { ...authority, [name]: value } })
  const bind = (name: keyof typeof authority) => ({
    field: `supervisoryAuthority.${name}`,
    label: t(`form.authority.${name}`),
    value: authority[name],
    onChange: (value: string) => set(name, value),
  })
  return (
    <Part title={t('fields.supervisoryAuthority')} text={t('form.authority.text')}>
      <Panel>
        <div className="grid gap-5 sm:grid-cols-2">
          <Line {...bind('name')} />
          <div className="space-y-2">
            <SelectField
              label={t('form.authority.country')}
              options={[{ value: '', label: t('form.authority.choose') }, ...countries]}
              value={authority.country}
              onChange={({ target }) => set('country', target.value)}
              aria-invalid={countryError ? true : undefined}
              aria-describedby={countryError && id}
            />
            {countryError && <FieldError id={id}>{countryError}</FieldError>}
          </div>
        </div>
        <Line {...bind('uri')} inputMode="url" />
        <div className="grid gap-5 sm:grid-cols-2">
          <Line {...bind('email')} inputMode="email" />
          <Line {...bind('phone')} inputMode="tel" />
        </div>
      </Panel>
    </Part>
  )
}
