'use client'

import { Plus } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { ScriptButton } from '@/lib/ui/portal/forms/script-button'
import type { AppliedUse } from '../../../relying-parties/application/application'
import { MAX_USES } from '../../../relying-parties/application/check-application'
import { replaced, STARTS, type Start, startUse } from './draft'
import { Part } from './fields'
import type { PartProps } from './service-parts'
import { UseFields } from './use-fields'

export function UsesPart({ draft, onChange }: PartProps): ReactNode {
  const t = useTranslations('developer')
  const uses = draft.intendedUses
  const set = (intendedUses: AppliedUse[]) => onChange({ ...draft, intendedUses })
  const add = (start: Start) =>
    set([...uses, startUse(start, start === 'other' ? '' : t(`form.purposes.${start}`), uses)])
  return (
    <Part title={t('fields.intendedUses')} text={t('form.uses.text')}>
      {uses.map((use, index) => (
        <UseFields
          // biome-ignore lint/suspicious/noArrayIndexKey: its identifier changes as it is typed
          key={index}
          index={index}
          use={use}
          onChange={(next) => set(replaced(uses, index, next))}
          onRemove={uses.length > 1 ? () => set(replaced(uses, index)) : undefined}
        />
      ))}
      {uses.length < MAX_USES && (
        <div className="flex flex-col flex-wrap gap-2.5 sm:flex-row">
          {STARTS.map((start) => (
            <ScriptButton
              key={start}
              variant="secondary"
              compact
              icon={<Plus aria-hidden />}
              label={t(`form.starts.${start}`)}
              onClick={() => add(start)}
            />
          ))}
        </div>
      )}
    </Part>
  )
}
