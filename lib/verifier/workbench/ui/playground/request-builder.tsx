import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { PROFILES, type Profile } from '@/lib/protocol/verifier-api/requests'
import { SelectField } from '@/lib/ui/kit/select-field'
import type { Use } from '../../playground/choices'
import { CredentialPicker } from './credential-picker'
import { JsonEditor } from './json-editor'
import { PresetPicker } from './preset-picker'
import { Switch } from './switch'
import { type Draft, MODES } from './use-draft'

export function RequestBuilder({ draft, uses }: { draft: Draft; uses: Use[] }): ReactNode {
  const t = useTranslations('workbench.playground')
  const { mode, ticks, change } = draft
  return (
    <>
      <Switch
        legend={t('modes.legend')}
        options={MODES.map((value) => ({ value, label: t(`modes.${value}`) }))}
        value={mode}
        onChange={(chosen) => change(chosen === 'json' ? { mode: chosen } : { mode: chosen, source: chosen })}
      />
      {mode !== 'json' && uses.length > 1 && (
        <SelectField
          label={t('use')}
          value={draft.useId}
          onChange={(event) => change({ useId: event.target.value })}
          options={[
            { value: '', label: t('anyUse') },
            ...uses.map(({ id, purpose }) => ({ value: id, label: purpose ?? id })),
          ]}
        />
      )}
      {mode === 'preset' && <PresetPicker draft={draft} />}
      {mode === 'json' && <JsonEditor draft={draft} />}
      {mode === 'claims' && (
        <div className="space-y-3">
          <p className="text-[0.9375rem] text-muted">{t('tickHint')}</p>
          {draft.entries.map((entry) => (
            <CredentialPicker
              key={entry.id}
              entry={entry}
              uses={draft.uses}
              ticks={ticks.find((ticked) => ticked.entry === entry)}
              onChange={(changed) =>
                change({
                  ticks: draft.entries.flatMap(
                    (other) => (other === entry ? changed : ticks.find((ticked) => ticked.entry === other)) ?? [],
                  ),
                })
              }
            />
          ))}
        </div>
      )}
      {mode !== 'json' && (
        <SelectField
          label={t('profile.label')}
          value={draft.profile}
          onChange={(event) => change({ profile: event.target.value as Profile })}
          options={PROFILES.map((value) => ({ value, label: t(`profile.${value}`) }))}
        />
      )}
    </>
  )
}
