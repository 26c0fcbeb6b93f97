'use client'

import { Plus } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useId } from 'react'
import { CATALOGUE } from '@/lib/protocol/credential-catalogue'
import { FieldError } from '@/lib/ui/kit/field-error'
import { ScriptButton } from '@/lib/ui/portal/forms/script-button'
import type { AppliedUse, CustomType } from '../../../relying-parties/application/application'
import { MAX_CUSTOM_TYPES } from '../../../relying-parties/application/check-application'
import { ClaimTicks } from './claim-ticks'
import { CustomTypeFields } from './custom-type-fields'
import { replaced } from './draft'
import { Line, useProblem } from './fields'

type Props = { index: number; use: AppliedUse; onChange(next: AppliedUse): void; onRemove?: () => void }

const NEW_TYPE: CustomType = { format: 'dc+sd-jwt', type: '', claims: [] }

export function UseFields({ index, use, onChange, onRemove }: Props): ReactNode {
  const t = useTranslations('developer.form.uses')
  const id = useId()
  const field = `intendedUses.${index}`
  const claimsError = useProblem(`${field}.ticked`)
  const title = t('title', { number: index + 1 })
  const setCustom = (custom: CustomType[]) => onChange({ ...use, custom })
  return (
    <fieldset aria-label={title} className="panel min-w-0 space-y-5 p-5 md:p-6">
      <div className="flex min-h-6 items-center justify-between gap-3">
        <h3 className="eyebrow">{title}</h3>
        {onRemove && (
          <ScriptButton
            variant="quiet"
            compact
            label={t('remove')}
            about={title}
            onClick={onRemove}
            className="-my-3"
          />
        )}
      </div>
      <Line
        field={`${field}.purpose`}
        label={t('purpose')}
        hint={t('purposeHint')}
        value={use.purpose}
        onChange={(purpose) => onChange({ ...use, purpose })}
      />
      <fieldset
        tabIndex={-1}
        data-invalid={claimsError && ''}
        aria-describedby={claimsError && id}
        className="min-w-0 space-y-2"
      >
        <legend className="font-semibold">{t('claims')}</legend>
        <div className={`divide-y divide-line rounded-control border ${claimsError ? 'border-bad' : 'border-edge'}`}>
          {CATALOGUE.map((entry) => (
            <ClaimTicks
              key={entry.id}
              entry={entry}
              ticked={use.ticked[entry.id] ?? []}
              onChange={(names) => onChange({ ...use, ticked: { ...use.ticked, [entry.id]: names } })}
            />
          ))}
        </div>
        {claimsError && <FieldError id={id}>{claimsError}</FieldError>}
        {use.custom.map((custom, position) => (
          <CustomTypeFields
            // biome-ignore lint/suspicious/noArrayIndexKey: its fields are controlled, and it has no other identity
            key={position}
            field={`${field}.custom.${position}`}
            custom={custom}
            onChange={(next) => setCustom(replaced(use.custom, position, next))}
            onRemove={() => setCustom(replaced(use.custom, position))}
          />
        ))}
        {use.custom.length < MAX_CUSTOM_TYPES && (
          <ScriptButton
            variant="quiet"
            compact
            icon={<Plus aria-hidden />}
            label={t('addType')}
            onClick={() => setCustom([...use.custom, NEW_TYPE])}
          />
        )}
      </fieldset>
      <Line
        field={`${field}.id`}
        label={t('id')}
        hint={t('idHint')}
        value={use.id}
        onChange={(id) => onChange({ ...use, id })}
      />
    </fieldset>
  )
}
