'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { SelectField } from '@/lib/ui/kit/select-field'
import { ScriptButton } from '@/lib/ui/portal/forms/script-button'
import type { CustomType } from '../../../relying-parties/application/application'
import { Line, Lines } from './fields'

type Props = { field: string; custom: CustomType; onChange(next: CustomType): void; onRemove(): void }

export function CustomTypeFields({ field, custom, onChange, onRemove }: Props): ReactNode {
  const t = useTranslations('developer.form.custom')
  const kindOf = (format: string) => (format === 'mso_mdoc' ? 'mdoc' : 'sdJwt')
  const kind = kindOf(custom.format)
  return (
    <fieldset aria-label={t('title')} className="min-w-0 space-y-4 rounded-control border border-line bg-ground/50 p-4">
      <SelectField
        label={t('format')}
        options={CREDENTIAL_FORMATS.map((value) => ({ value, label: t(`${kindOf(value)}.name`) }))}
        value={custom.format}
        onChange={({ target }) =>
          onChange({ ...custom, format: CREDENTIAL_FORMATS[target.selectedIndex] ?? custom.format })
        }
      />
      <Line
        field={`${field}.type`}
        label={t('type')}
        hint={t(`${kind}.type`)}
        value={custom.type}
        onChange={(type) => onChange({ ...custom, type })}
      />
      <Lines
        field={`${field}.claims`}
        label={t('claims')}
        hint={t(`${kind}.claims`)}
        value={custom.claims}
        onChange={(claims) => onChange({ ...custom, claims })}
      />
      <ScriptButton variant="quiet" compact label={t('remove')} about={custom.type} onClick={onRemove} />
    </fieldset>
  )
}
