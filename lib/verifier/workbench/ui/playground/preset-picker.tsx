import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { PRESETS, presetQuery } from '@/lib/protocol/verifier-api/presets'
import { isRegistered } from '../../playground/choices'
import { Tick } from './tick'
import type { Draft } from './use-draft'

export function PresetPicker({ draft }: { draft: Draft }): ReactNode {
  const t = useTranslations('workbench.playground')
  return (
    <fieldset className="min-w-0 space-y-3">
      <legend className="text-[0.9375rem] text-muted">{t('presets.legend')}</legend>
      <div className="panel divide-y divide-line overflow-hidden">
        {PRESETS.map((preset) => (
          <Tick
            key={preset}
            type="radio"
            name="preset"
            checked={draft.preset === preset}
            onChange={() => draft.change({ preset })}
            isBeyond={!isRegistered(presetQuery(preset), draft.uses)}
            className="px-4 py-1 font-semibold has-checked:bg-accent-soft"
          >
            {preset === 'identification' ? t('presets.identification') : t('presets.age', { age: preset.slice(-2) })}
          </Tick>
        ))}
      </div>
    </fieldset>
  )
}
